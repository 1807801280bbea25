#pragma once

#include <array>
#include <memory>

#include "oa/kernels/kernels.hpp"
#include "oasolve/column_list.hpp"

namespace oasolve {

/// The shares of N²A_j in all children of a parent with at most 64 runs, from one call of a vector kernel. It gives
/// what SetShares does, or with `by_cells` what CellShares does.
class LaneShares {
 public:
  /// Whether the kernel takes this parent, and the shares fit its lanes.
  static bool serves(const Array& parent, int order, int new_levels, bool by_cells);

  /// `rivals` is a mask of columns of the parent that have the new levels. Without `compares` it only gives their
  /// shares.
  LaneShares(const Array& parent, int order, bool by_cells, const ColumnList& columns, Word rivals, bool compares);
  LaneShares(const LaneShares&) = delete;
  LaneShares& operator=(const LaneShares&) = delete;

  /// The sum of the rivals' shares in the parent.
  [[nodiscard]] std::int64_t of_rivals() const;

  /// For each new column: its share in its child, and the rivals that have a larger and a smaller one there.
  [[nodiscard]] const std::int32_t* shares() const { return results_.shares + rivals_; }
  [[nodiscard]] std::int32_t* ahead() { return results_.ahead + rivals_; }
  [[nodiscard]] const std::int32_t* behind() const { return results_.behind + rivals_; }

 private:
  int rivals_;
  ShareResults results_{};
  std::array<std::int32_t, 1536> room_;  ///< Enough for most lists.
  std::unique_ptr<std::int32_t[]> more_room_;
};

}  // namespace oasolve
