#include "analysis/aliasing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "oa/subsets.hpp"

namespace oasolve {
namespace {

/// Calls `visit(first, last, |J|)` for each set of `order` columns: those of `first`, and one after them.
template <typename Visit>
void for_each_j(const Array& array, int order, const Stop& stop, Visit&& visit) {
  const int words = array.words();
  const Word* const masks = array.packed().data();
  std::vector<Word> product(words);
  for_each_subset(array.columns() - 1, order - 1, [&](std::span<const int> first) {
    stop.throw_if_requested();
    std::fill(product.begin(), product.end(), 0);
    for (const int column : first) {
      for (int word = 0; word < words; ++word) product[word] ^= masks[column * words + word];
    }
    for (int last = first.empty() ? 0 : first.back() + 1; last < array.columns(); ++last) {
      int negative = 0;
      for (int word = 0; word < words; ++word) negative += popcount(product[word] ^ masks[last * words + word]);
      visit(first, last, std::abs(array.runs() - 2 * negative));
    }
  });
}

/// Calls `visit(first, last, N²a / (s - 1))` likewise. All smaller sets are balanced, so N²a + N² is the number of
/// cells times the sum of the squares of their counts.
template <typename Visit>
void for_each_aliasing(const Array& array, int order, const Stop& stop, Visit&& visit) {
  const double runs = array.runs();
  std::vector<std::vector<Level>> entries;
  entries.reserve(array.columns());
  for (int column = 0; column < array.columns(); ++column) entries.push_back(array.entries(column));
  std::vector<int> cell_of(array.runs());
  std::vector<int> counts;
  for_each_subset(array.columns() - 1, order - 1, [&](std::span<const int> first) {
    stop.throw_if_requested();
    int cells = 1;
    int min_levels = most_levels;
    std::fill(cell_of.begin(), cell_of.end(), 0);
    for (const int column : first) {
      for (int run = 0; run < array.runs(); ++run) cell_of[run] += cells * entries[column][run];
      cells *= array.levels(column);
      min_levels = std::min(min_levels, array.levels(column));
    }
    for (int last = first.empty() ? 0 : first.back() + 1; last < array.columns(); ++last) {
      counts.assign(cells * array.levels(last), 0);
      std::int64_t squares = 0;
      for (int run = 0; run < array.runs(); ++run) {
        squares += 2 * counts[cell_of[run] + cells * entries[last][run]]++ + 1;
      }
      const double scaled = static_cast<double>(squares) * static_cast<double>(counts.size()) - runs * runs;
      visit(first, last, scaled / std::max(1, std::min(min_levels, array.levels(last)) - 1));
    }
  });
}

/// With the number of sets that reach it.
std::pair<Resolution, std::int64_t> resolution_and_sets(const Array& array, int strength, const Stop& stop) {
  if (strength >= array.columns()) return {{std::numeric_limits<double>::infinity(), {}}, 0};
  Resolution result;
  double worst = 0;
  std::int64_t sets = 0;
  const auto keep_worst = [&](std::span<const int> first, int last, double aliasing) {
    if (aliasing == worst) ++sets;
    if (aliasing <= worst) return;
    worst = aliasing;
    sets = 1;
    result.columns.assign(first.begin(), first.end());
    result.columns.push_back(last);
  };
  if (array.two_level()) {
    for_each_j(array, strength + 1, stop, keep_worst);
  } else {
    for_each_aliasing(array, strength + 1, stop, keep_worst);
    worst = std::sqrt(worst);
  }
  result.value = (static_cast<double>(strength + 2) * array.runs() - worst) / array.runs();
  return {std::move(result), sets};
}

}  // namespace

JFrequencies j_frequencies(const Array& array, int order, const Stop& stop) {
  std::vector<std::int64_t> sets(array.runs() + 1);
  for_each_j(array, order, stop, [&](std::span<const int>, int, int j) { ++sets[j]; });
  JFrequencies result{order, {}};
  for (int j = array.runs(); j >= 0; --j) {
    if (sets[j] != 0) result.counts.push_back({j, sets[j]});
  }
  return result;
}

Resolution generalized_resolution(const Array& array, int strength, const Stop& stop) {
  return resolution_and_sets(array, strength, stop).first;
}

WorstAliasing worst_aliasing(const Array& array, int strength, const Stop& stop) {
  const auto [resolution, sets] = resolution_and_sets(array, strength, stop);
  return {resolution.value, sets};
}

}  // namespace oasolve
