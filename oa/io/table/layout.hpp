#pragma once

#include <set>
#include <string>
#include <vector>

#include "oa/io/table/splitting.hpp"

namespace oasolve::io {

/// What the runs of a file look like, learnt from its first lines. It tells runs from titles, headers and notes.
/// A line of numbers is always a run, so a faulty one is refused later and never skipped.
class Layout {
 public:
  Layout(const std::vector<std::string>& lines, Splitting splitting, Cells& cells);

  /// The header of a table of words passes too; only its block can tell.
  [[nodiscard]] bool may_be_run(const Row& row) const;

  /// Whether at least half of the cells are numbers, or words known as levels.
  [[nodiscard]] bool is_familiar(const Row& row) const;

  [[nodiscard]] bool is_level(CellId cell) const { return !cells_[cell].is_word() || labels_.contains(cell); }

 private:
  [[nodiscard]] bool is_usual(const Row& row) const { return row.fields == fields_ && 2 * row.filled > filled_; }
  [[nodiscard]] bool has_words(std::size_t column) const { return column < has_words_.size() && has_words_[column]; }

  void learn_shape(const std::vector<Row>& rows);
  void learn_words(const std::vector<Row>& rows);

  const Cells& cells_;
  int fields_ = 0;
  int filled_ = 0;
  std::vector<bool> has_words_;
  std::set<CellId> labels_;
};

}  // namespace oasolve::io
