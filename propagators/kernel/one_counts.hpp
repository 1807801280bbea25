#pragma once

#include <array>

#include "oa/shares/products.hpp"
#include "oasolve/partial_column.hpp"

namespace oasolve {

/// Two levels: what a partial column says of the J of each set of t parent columns with the new one.
///
/// If the new column has `a` ones in one cell of the set, orthogonality gives it `a` ones in each cell of the same sign
/// and λ-a in the others, and |J| = 2^t·|2a - λ|. So every cell narrows `a`, and a narrower range prunes every cell.
class OneCounts {
 public:
  struct Range {
    int min;
    int max;
  };

  OneCounts(const Array& parent, int strength)
      : index_(parent.runs() >> strength),
        per_set_(1 << strength),
        words_(parent.words()),
        cells_(column_cells(parent, parent.columns(), strength)) {}

  /// They are numbered in lexicographic order.
  [[nodiscard]] int sets() const { return static_cast<int>(cells_.size()) / words_ / per_set_; }
  [[nodiscard]] int index() const { return index_; }

  /// J², in units of 4^t.
  [[nodiscard]] std::int64_t square(int a) const { return (2 * a - index_) * (2 * a - index_); }

  [[nodiscard]] Range range_of(const PartialColumn& column, int set) const {
    Range range{0, index_};
    if (words_ == 1) {
      const std::array has{column.has(0, 0), column.has(1, 0)};
      for (int cell = 0; cell < per_set_; ++cell) {
        range.min = std::max(range.min, popcount(has[counted_level(cell)] & *mask(set, cell)));
        range.max = std::min(range.max, index_ - popcount(has[1 - counted_level(cell)] & *mask(set, cell)));
      }
      return range;
    }
    for (int cell = 0; cell < per_set_; ++cell) {
      range.min = std::max(range.min, column.count_has(counted_level(cell), mask(set, cell)));
      range.max = std::min(range.max, column.count_may(counted_level(cell), mask(set, cell)));
    }
    return range;
  }

  /// Fills the cells that have reached an end of the range. False on a contradiction.
  bool enforce(PartialColumn& column, int set, Range range) const {
    for (int cell = 0; cell < per_set_; ++cell) {
      const int level = counted_level(cell);
      const Word* runs = mask(set, cell);
      const bool full = column.count_has(level, runs) == range.max;
      if (!full && column.count_may(level, runs) != range.min) continue;
      for (int word = 0; word < words_; ++word) {
        if (!column.fix(full ? 1 - level : level, word, runs[word] & column.open(word))) return false;
      }
    }
    return true;
  }

 private:
  [[nodiscard]] const Word* mask(int set, int cell) const { return &cells_[(set * per_set_ + cell) * words_]; }

  /// The level that occurs `a` times in the cell.
  static int counted_level(int cell) { return __builtin_parity(cell); }

  int index_;
  int per_set_;
  int words_;
  std::vector<Word> cells_;
};

}  // namespace oasolve
