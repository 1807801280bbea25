#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/column_list.hpp"

/// Shares of N²A_j for two levels, as sums of J² over sets of columns.
namespace oasolve {

std::vector<std::int64_t> shares_by_sets(const Array& array, int order);

/// The shares in the children of one parent. All come from one table: the products of the parent's sets of j-1 columns.
class SetShares {
 public:
  /// The parent has at least the given strength and an even number of runs, and outlives this.
  SetShares(const Array& parent, int order, int strength);

  /// The parent's N²A_j, and the shares of its columns.
  [[nodiscard]] std::int64_t total() const;
  [[nodiscard]] std::vector<std::int64_t> in_parent() const;
  [[nodiscard]] std::int64_t in_parent(int column);

  /// For each new column, its own share in its child.
  void of_new_columns(const ColumnList& columns, std::vector<std::int64_t>& shares) const;

  /// For each new column, what it adds to the share of one of the parent's.
  void added_to(int rival, const ColumnList& columns, std::vector<std::int64_t>& added);

 private:
  [[nodiscard]] std::int64_t sum_for(int column, Mask products) const;

  /// The products of the sets that hold the column.
  Mask holding(int column);

  const Array& parent_;
  int order_;
  bool repeats_vanish_;  ///< Whether a column has J = 0 with each product that already holds it.
  std::vector<Word> products_;
  int held_ = -1;
  std::vector<Word> holding_;
};

}  // namespace oasolve
