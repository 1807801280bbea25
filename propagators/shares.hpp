#pragma once

#include "propagators/column_score.hpp"

namespace oasolve {

/// A column's share of N²A_j is the part that comes from the j-sets that hold it. The shares add up to j·N²A_j.
///
/// The arithmetic is modulo 2^64, and so is exact whenever fits() says so.
class Shares final : public ColumnScore {
 public:
  explicit Shares(int order) : order_(order) {}

  /// Whether j·N²A_j stays below 2^62 for every array with these runs and levels.
  static bool fits(int order, int runs, std::span<const int> levels);

  [[nodiscard]] std::vector<std::int64_t> scores(const Array& array) const override;
  std::vector<Standing> keep_highest(const Array& parent, ColumnList& columns) const override;
  [[nodiscard]] int share_order() const override { return order_; }

  /// N²A_j.
  [[nodiscard]] std::int64_t total(const Array& array) const;

  /// The share that each of the columns would have in its child: what it adds to N²A_j.
  [[nodiscard]] std::vector<std::int64_t> of_new_columns(const Array& parent, const ColumnList& columns) const;

 private:
  /// Sums over sets of columns are faster than sums over pairs of runs while the sets are few.
  [[nodiscard]] bool by_sets(const Array& array, int new_levels) const;

  int order_;
};

}  // namespace oasolve
