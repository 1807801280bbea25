#pragma once

#include <vector>

#include "oasolve/column_space.hpp"

namespace oasolve {

/// Removes the two symmetries that need no group. The new levels rise inside each set of equal runs, and first appear
/// in rising order. Any column can be brought to that form: go through the sets, give the levels that are new in a set
/// the next free names, and sort it.
class ColumnOrder {
 public:
  /// The parent's equal runs are next to each other.
  explicit ColumnOrder(const Array& parent);

  void post(ColumnSpace& space) const;
  bool prune(PartialColumn& column) const;

  /// The column in that form. The result lives until the next call.
  [[nodiscard]] Column arrange(Column column, int levels);

  /// Whether the run equals the one before it.
  [[nodiscard]] bool repeats(int run) const { return run < runs_ && has_bit(repeats_.data(), run); }
  [[nodiscard]] bool has_repeats() const { return popcount(repeats_) > 0; }

 private:
  bool sort_equal_runs(PartialColumn& column, int level) const;

  int runs_;
  std::vector<Word> repeats_;
  std::vector<Level> entries_;
  std::vector<Word> packed_;
};

}  // namespace oasolve
