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

/// The level combinations of some columns, and how a further column divides them.
class Cells {
 public:
  explicit Cells(const Array& array) : array_(array), cell_of_(array.runs()) {
    entries_.reserve(array.columns());
    for (int column = 0; column < array.columns(); ++column) entries_.push_back(array.entries(column));
  }

  /// The columns must be balanced together.
  void set(std::span<const int> columns) {
    count_ = 1;
    std::ranges::fill(cell_of_, 0);
    for (const int column : columns) {
      for (int run = 0; run < array_.runs(); ++run) cell_of_[run] += count_ * entries_[column][run];
      count_ *= array_.levels(column);
    }
    if (!masks_pay(2)) return;
    masks_.assign(static_cast<std::size_t>(count_) * array_.words(), 0);
    for (int run = 0; run < array_.runs(); ++run) set_bit(&masks_[cell_of_[run] * array_.words()], run);
  }

  [[nodiscard]] int count() const { return count_; }

  /// Of the number of runs in each cell at each level of the column.
  std::int64_t sum_of_squares(int column) {
    return masks_pay(array_.levels(column)) ? by_masks(array_.column(column)) : by_runs(column);
  }

 private:
  [[nodiscard]] bool masks_pay(int levels) const {
    return std::int64_t{count_} * (levels - 1) * array_.words() <= array_.runs();
  }

  [[nodiscard]] std::int64_t by_masks(Column column) const {
    const std::size_t words = array_.words();
    const std::int64_t size = array_.runs() / count_;
    std::int64_t squares = 0;
    for (std::size_t cell = 0; cell < masks_.size(); cell += words) {
      std::int64_t at_level_zero = size;
      for (std::size_t level = 0; level < column.size(); level += words) {
        std::int64_t runs = 0;
        for (std::size_t word = 0; word < words; ++word) runs += popcount(masks_[cell + word] & column[level + word]);
        at_level_zero -= runs;
        squares += runs * runs;
      }
      squares += at_level_zero * at_level_zero;
    }
    return squares;
  }

  std::int64_t by_runs(int column) {
    counts_.assign(static_cast<std::size_t>(count_) * array_.levels(column), 0);
    const Level* const levels = entries_[column].data();
    const int cells = count_;
    std::int64_t squares = 0;
    for (std::size_t run = 0; const int cell : cell_of_) squares += 2 * counts_[cell + cells * levels[run++]]++ + 1;
    return squares;
  }

  const Array& array_;
  std::vector<std::vector<Level>> entries_;
  int count_ = 1;
  std::vector<int> cell_of_;  ///< For each run.
  std::vector<Word> masks_;   ///< The runs of each cell.
  std::vector<int> counts_;
};

/// Calls `visit(first, last, N²a / (s - 1))` as for_each_j() does. All smaller sets are balanced, so N²a + N² is the
/// number of cells times the sum of the squares of their counts.
template <typename Visit>
void for_each_aliasing(const Array& array, int order, const Stop& stop, Visit&& visit) {
  const double runs = array.runs();
  Cells cells(array);
  for_each_subset(array.columns() - 1, order - 1, [&](std::span<const int> first) {
    stop.throw_if_requested();
    cells.set(first);
    int min_levels = most_levels;
    for (const int column : first) min_levels = std::min(min_levels, array.levels(column));
    for (int last = first.empty() ? 0 : first.back() + 1; last < array.columns(); ++last) {
      const int levels = array.levels(last);
      const double scaled = static_cast<double>(cells.sum_of_squares(last)) * cells.count() * levels - runs * runs;
      visit(first, last, scaled / std::max(1, std::min(min_levels, levels) - 1));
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
