// Counting in every set of columns is slow for a wide array, and the distances between runs are slow for a long one.
// An array that is both is mostly a code, in which all runs have the same distances to the others.

#include "oa/construct/verify.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "oa/check/checker.hpp"
#include "oa/construct/field.hpp"
#include "oa/run_bounds.hpp"
#include "oa/statistics/pair_counts.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// Whether the entry of a sum of two run numbers is the sum of their entries, digit by digit modulo the prime.
bool is_additive(const std::vector<Level>& entries, const Field& field, std::size_t prime) {
  for (std::size_t place = 1; place < entries.size(); place *= prime) {
    for (std::size_t run = place; run < place * prime; ++run) {
      if (entries[run] != field.plus(entries[run - place], entries[place])) return false;
    }
  }
  return true;
}

/// If every column is additive, two runs agree where their difference is at level 0. N·A_j is then the coefficient of
/// x^j in the sum over the runs of Π(1 + wx), with w = s-1 at level 0 and -1 elsewhere (MacWilliams 1963). The sums may
/// wrap, but within the limits of the constructions the first one that is not zero is below 2^64.
std::optional<int> strength_of_code(const Array& array, int max_strength, const Stop& stop) {
  const int runs = array.runs();
  const int prime = least_prime_factor(runs);
  if (!is_prime_power(runs) || std::count(array.levels().begin(), array.levels().end(), 1) > 0) return std::nullopt;
  std::map<int, Field> fields;
  std::vector<std::vector<std::uint64_t>> products(max_strength + 1, std::vector<std::uint64_t>(runs));
  products[0].assign(runs, 1);
  for (int column = 0; column < array.columns(); ++column) {
    stop.throw_if_requested();
    const int levels = array.levels(column);
    const std::vector<Level> entries = array.entries(column);
    if (!is_additive(entries, fields.try_emplace(levels, levels).first->second, prime)) return std::nullopt;
    for (int j = max_strength; j > 0; --j) {
      for (int run = 0; run < runs; ++run) {
        products[j][run] += products[j - 1][run] * (levels * static_cast<int>(entries[run] == 0) - 1);
      }
    }
  }
  int t = 0;
  while (t < max_strength && std::reduce(products[t + 1].begin(), products[t + 1].end()) == 0) ++t;
  return t;
}

/// The strength, or `max_strength` if that is less. Below `promised` the result is only a number below that.
int strength_up_to(const Array& array, int promised, int max_strength, const Stop& stop) {
  const std::vector<int>& levels = array.levels();
  const int runs = array.runs();
  int allowed = 0;
  while (allowed < max_strength && runs % run_step(levels, allowed + 1) == 0 &&
         runs >= rao_bound(levels, allowed + 1)) {
    ++allowed;
  }
  if (allowed < std::max(promised, 1)) return allowed;
  if (const std::optional<int> found = strength_of_code(array, allowed, stop)) return *found;

  check::Rows rows;
  double passes = 0;
  for (int t = std::max(promised, 1); t <= allowed; ++t) {
    passes += count_subsets(array.columns(), t) * t;
    if (passes > static_cast<double>(runs) * words_for(array.columns()))
      return std::min(strength(pair_statistics(array, &stop).pattern), allowed);
    if (rows.empty()) rows = array.rows();
    if (!check::has_strength(rows, levels, t, &stop)) return t - 1;
  }
  return allowed;
}

int at_least(int promised, const Array& array, int found) {
  if (found >= promised) return found;
  throw CheckError(fmt::format("a constructed array of {} runs and {} columns does not have strength {}", array.runs(),
                               array.columns(), promised));
}

}  // namespace

int verified_strength(const Array& array, int promised, const Stop* stop) {
  return at_least(promised, array, strength_up_to(array, promised, array.columns(), Stop(stop)));
}

void require_strength(const Array& array, int promised, const Stop* stop) {
  at_least(promised, array, strength_up_to(array, promised, std::min(promised, array.columns()), Stop(stop)));
}

}  // namespace oasolve
