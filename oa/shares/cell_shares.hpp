#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/array.hpp"

/// Shares of N²A_j for any levels, in arrays of strength j-1, from the sizes of cells.
///
/// If the P level combinations of a set of columns occur n_1, ..., n_P times, then P·Σn² is N² plus the terms of the
/// set and of all its subsets. At that strength the subsets add nothing.
namespace oasolve {

std::vector<std::int64_t> shares_by_cells(const Array& array, int order);

/// The shares in those children of one parent that have the strength too.
class CellShares {
 public:
  CellShares(const Array& parent, int order, int new_levels);

  /// For the parent's columns and then the new one.
  void shares_in_child(Column column, std::vector<std::int64_t>& shares) const;

 private:
  /// Σn² over the levels of the column, in `count` cells of one size.
  [[nodiscard]] std::int64_t sum_squared_counts(Column column, const Word* cell, int count, int size) const;

  int runs_;
  int levels_;
  int set_size_;
  std::vector<std::int64_t> in_parent_;
  std::vector<Word> cells_;       ///< Of the sets of j-1 columns,
  std::vector<int> members_;      ///< whose columns are these,
  std::vector<int> cell_counts_;  ///< and which have this many cells each.
};

}  // namespace oasolve
