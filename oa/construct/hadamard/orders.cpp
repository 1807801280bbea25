#include "oa/construct/hadamard/orders.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "oa/construct/field.hpp"
#include "oa/construct/hadamard/williamson.hpp"
#include "oa/construct/nearest.hpp"
#include "oa/construct/tabulate.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

using Method = HadamardMethod;
constexpr std::array methods{Method::sylvester, Method::paley_1,    Method::paley_2,
                             Method::kronecker, Method::williamson, Method::twin_prime};

Hadamard by_sylvester(int order) {
  return Hadamard(tabulate(order, order, 2, [](int i, int j) { return popcount(static_cast<Word>(i & j)) % 2; }));
}

/// Paley's (1933) conference matrix: the characters of the differences in the field, inside a border of ones.
/// It is symmetric if -1 is a square, and skew otherwise.
int conference_entry(const Field& field, int i, int j) {
  if (i == j) return 0;
  if (i == 0) return 1;
  return field.character(j == 0 ? field.minus(0, 1) : field.minus(i - 1, j - 1));
}

/// C + I.
Hadamard by_paley_1(int order) {
  const Field field(order - 1);
  return Hadamard(tabulate(order, order, 2, [&](int i, int j) { return conference_entry(field, i, j) < 0; }));
}

/// C + I and C - I above C - I and -C - I.
Hadamard by_paley_2(int order) {
  const int half = order / 2;
  const Field field(half - 1);
  return Hadamard(tabulate(order, order, 2, [&](int i, int j) {
    const int entry = conference_entry(field, i % half, j % half);
    if (entry == 0) return i >= half || j >= half;
    return (entry < 0) != (i >= half && j >= half);
  }));
}

/// The q for which the order is q(q + 2) + 1, if q and q + 2 are odd prime powers; otherwise 0.
int lesser_twin(int order) {
  const int q = static_cast<int>(std::lround(std::sqrt(order))) - 1;
  return q % 2 == 1 && q > 1 && q * (q + 2) + 1 == order && is_prime_power(q) && is_prime_power(q + 2) ? q : 0;
}

/// The translates of Stanton and Sprott's (1958) difference set, inside a border of ones. Of the pairs from the two
/// fields, the set holds those whose second member is 0, and those with two squares or two non-squares.
Hadamard by_twin_primes(int order) {
  const int q = lesser_twin(order);
  const Field first(q);
  const Field second(q + 2);
  return Hadamard(tabulate(order, order, 2, [&](int i, int j) {
    if (i == 0 || j == 0) return false;
    const int a = first.character(first.minus((i - 1) % q, (j - 1) % q));
    const int b = second.character(second.minus((i - 1) / q, (j - 1) / q));
    return b != 0 && a != b;
  }));
}

/// The smaller of two orders that have matrices and this product; 0 if there are none.
int kronecker_factor(int order) {
  for (int factor = 2; factor * factor <= order; factor += 2) {
    if (order % factor == 0 && has_hadamard_matrix(factor) && has_hadamard_matrix(order / factor)) return factor;
  }
  return 0;
}

void require_order(int order) {
  if (has_hadamard_matrix(order)) return;
  const std::string nearest =
      nearest_that_work(order, max_hadamard_order, [](int other) { return has_hadamard_matrix(other); });
  if (order < 1 || order % 4 != 0) {
    refuse("the order of a Hadamard matrix is 1, 2 or a multiple of 4; {} is not one (try {})", order, nearest);
  }
  refuse("no construction here gives a Hadamard matrix of order {} (try {})", order, nearest);
}

}  // namespace

bool has_hadamard_matrix(int order, HadamardMethod method) {
  if (order < 1 || order > max_hadamard_order) return false;
  switch (method) {
    case Method::sylvester:
      return std::has_single_bit(static_cast<unsigned>(order));
    case Method::paley_1:
      return order % 4 == 0 && is_prime_power(order - 1);
    case Method::paley_2:
      return order % 8 == 4 && is_prime_power(order / 2 - 1);
    case Method::kronecker:
      return kronecker_factor(order) != 0;
    case Method::williamson:
      return has_williamson(order);
    case Method::twin_prime:
      return lesser_twin(order) != 0;
  }
  return false;
}

bool has_hadamard_matrix(int order) {
  return std::any_of(methods.begin(), methods.end(), [&](auto method) { return has_hadamard_matrix(order, method); });
}

Hadamard hadamard_matrix(int order, HadamardMethod method) {
  require_order(order);
  if (!has_hadamard_matrix(order, method)) {
    refuse("that method gives no Hadamard matrix of order {} (try {}, or another method)", order,
           nearest_that_work(order, max_hadamard_order, [&](int other) { return has_hadamard_matrix(other, method); }));
  }
  if (method == Method::sylvester) return by_sylvester(order);
  if (method == Method::paley_1) return by_paley_1(order).normalised();
  if (method == Method::paley_2) return by_paley_2(order).normalised();
  if (method == Method::williamson) return williamson(order).normalised();
  if (method == Method::twin_prime) return by_twin_primes(order);
  const int factor = kronecker_factor(order);
  return kronecker(hadamard_matrix(factor), hadamard_matrix(order / factor));
}

Hadamard hadamard_matrix(int order) {
  require_order(order);
  const auto works = [&](HadamardMethod method) { return has_hadamard_matrix(order, method); };
  return hadamard_matrix(order, *std::find_if(methods.begin(), methods.end(), works));
}

std::vector<Hadamard> hadamard_matrices(int order) {
  require_order(order);
  std::vector<Hadamard> matrices;
  const auto add = [&](Hadamard matrix) {
    if (std::find(matrices.begin(), matrices.end(), matrix) == matrices.end()) matrices.push_back(std::move(matrix));
  };
  for (const HadamardMethod method : methods) {
    if (has_hadamard_matrix(order, method)) add(hadamard_matrix(order, method));
  }
  if (order % 2 == 0 && has_hadamard_matrix(order / 2)) {
    for (const Hadamard& half : hadamard_matrices(order / 2)) add(kronecker(by_sylvester(2), half));
  }
  return matrices;
}

}  // namespace oasolve
