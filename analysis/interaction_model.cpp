// X has the rank of X'X, whose entries are J-characteristics, and of XX', whose entries follow from the distances
// between runs. The smaller of the two is eliminated modulo a prime of 61 bits, so no tolerance decides the rank.

#include "analysis/interaction_model.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "analysis/determinant.hpp"
#include "oa/shares/products.hpp"
#include "oa/statistics/distances.hpp"

namespace oasolve {
namespace {

using Matrix = std::vector<std::vector<std::int64_t>>;

constexpr std::int64_t prime = (std::int64_t{1} << 61) - 1;

/// a·b + c·d modulo the prime, for factors from 0 to the prime.
std::int64_t combine(std::int64_t a, std::int64_t b, std::int64_t c, std::int64_t d) {
  __extension__ using Wide = __int128;
  const Wide sum = Wide{a} * b + Wide{c} * d;
  const std::int64_t folded = static_cast<std::int64_t>(sum & prime) + static_cast<std::int64_t>(sum >> 61);
  const std::int64_t small = (folded & prime) + (folded >> 61);
  return small >= prime ? small - prime : small;
}

template <typename Entry>
Matrix symmetric_matrix(int size, const Stop& stop, const Entry& entry) {
  Matrix matrix(size);
  for (int a = 0; a < size; ++a) {
    stop.throw_if_requested();
    matrix[a].resize(size);
    for (int b = 0; b <= a; ++b) matrix[a][b] = matrix[b][a] = entry(a, b);
  }
  return matrix;
}

Matrix products_of_effects(const Array& array, const Stop& stop) {
  const int words = array.words();
  std::vector<Word> effects(words);
  for (const int order : {1, 2}) {
    const std::vector<Word> products = column_products(array, array.columns(), order);
    effects.insert(effects.end(), products.begin(), products.end());
  }
  return symmetric_matrix(interaction_parameters(array.columns()), stop, [&](int a, int b) {
    int negative = 0;
    for (int word = 0; word < words; ++word) {
      negative += popcount(effects[a * words + word] ^ effects[b * words + word]);
    }
    return array.runs() - 2 * negative;
  });
}

/// Two runs whose main effects have the inner product h have (h² - k) / 2 in their interactions.
Matrix products_of_runs(const Array& array, const Stop& stop) {
  const RunDistances distances(array);
  return symmetric_matrix(array.runs(), stop, [&](int a, int b) {
    const int h = array.columns() - 2 * distances.between(a, b, distances.groups().front());
    return 1 + h + (h * h - array.columns()) / 2;
  });
}

int rank_of(const Matrix& symmetric, const Stop& stop) {
  Matrix matrix = symmetric_matrix(static_cast<int>(symmetric.size()), stop,
                                   [&](int a, int b) { return symmetric[a][b] + (symmetric[a][b] < 0 ? prime : 0); });
  auto top = matrix.begin();
  for (std::size_t column = 0; column < matrix.size(); ++column) {
    stop.throw_if_requested();
    const auto pivot = std::find_if(top, matrix.end(), [&](const auto& row) { return row[column] != 0; });
    if (pivot == matrix.end()) continue;
    std::iter_swap(top, pivot);
    const std::vector<std::int64_t>& above = *top++;
    for (auto row = top; row != matrix.end(); ++row) {
      const std::int64_t factor = prime - (*row)[column];
      if (factor == prime) continue;
      if (above.size() > 1000) stop.throw_if_requested();
      for (std::size_t i = column; i < above.size(); ++i) {
        (*row)[i] = combine((*row)[i], above[column], above[i], factor);
      }
    }
  }
  return static_cast<int>(top - matrix.begin());
}

}  // namespace

InteractionModel interaction_model(const Array& array, const Stop& stop) {
  InteractionModel model{interaction_parameters(array.columns())};
  const Matrix gram =
      model.parameters > array.runs() ? products_of_runs(array, stop) : products_of_effects(array, stop);
  model.rank = rank_of(gram, stop);
  if (model.rank == model.parameters) {
    const auto entry = [&](int a, int b) { return static_cast<double>(gram[a][b]) / array.runs(); };
    model.d_efficiency = std::exp(log_determinant(model.parameters, entry, 0, stop) / model.parameters);
  }
  return model;
}

}  // namespace oasolve
