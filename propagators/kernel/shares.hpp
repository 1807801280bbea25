#pragma once

#include <optional>

#include "oasolve/column_score.hpp"

namespace oasolve {

/// A column's share of N²A_j is the part that comes from the j-sets that hold it. The shares add up to j·N²A_j.
///
/// The arithmetic is modulo 2^64, and so is exact whenever fits() says so.
class Shares final : public ColumnScore {
 public:
  /// All but scores() may take for granted that parents and children have the strength.
  explicit Shares(int order, int strength = 0) : order_(order), strength_(strength) {}

  /// Whether j·N²A_j stays below 2^62 for every array with these runs and levels.
  static bool fits(int order, int runs, std::span<const int> levels);

  [[nodiscard]] std::vector<std::int64_t> scores(const Array& array) const override;
  std::vector<Standing> keep_highest(const Array& parent, ColumnList& columns) const override;
  [[nodiscard]] int share_order() const override { return order_; }

  /// N²A_j.
  [[nodiscard]] std::int64_t total(const Array& array) const;

  /// The share that each of the columns would have in its child: what it adds to N²A_j.
  [[nodiscard]] std::vector<std::int64_t> of_new_columns(const Array& parent, const ColumnList& columns) const;

  /// Keeps the columns whose share is at most what `room` gives for the parent's N²A_j.
  void keep_within(const Array& parent, ColumnList& columns,
                   const std::function<std::int64_t(std::int64_t)>& room) const;

  /// Lets this share decide the ties that another score has left: drops the columns that lose one, and the ties that
  /// they win. For two levels, and fewer columns than Standing::last_bit.
  void break_ties(const Array& parent, ColumnList& columns, std::vector<Standing>& standings) const;

 private:
  /// How LaneShares can sum, which is faster than all other ways.
  enum class Lanes { none, sets, cells };
  [[nodiscard]] Lanes lanes_for(const Array& parent, int new_levels) const;
  [[nodiscard]] std::optional<std::int64_t> total_by_lanes(const Array& array) const;

  /// Sums over sets of columns are faster than sums over pairs of runs while the sets are few.
  [[nodiscard]] bool by_sets(const Array& array, int new_levels) const;

  /// The same for sums over cells, which serve only the first order above the strength.
  [[nodiscard]] bool by_cells(const Array& array, int new_levels) const;

  /// Calls `use` with CellShares or PairShares.
  template <typename Use>
  auto with_table(const Array& parent, int new_levels, Use&& use) const;

  int order_;
  int strength_;
};

}  // namespace oasolve
