#pragma once

#include "cp/gecode_solver.hpp"

namespace oasolve {

/// How much of the parent's group a solve by cells follows. Any values give the same orbits.
struct LeaderLimits {
  std::size_t width = 128;         ///< Of the OrbitLeader at first.
  std::size_t columns = 50;        ///< A solve that has found this many columns starts again,
  double group = 1e5;              ///< if H has at least this many elements,
  std::size_t full_width = 50000;  ///< and if this width is likely to do with the runs in another order.
};

/// Branches on the entries of the column. Orthogonality counts the levels in cells, unless its propagator is replaced.
class CellSolver final : public GecodeSolver {
 public:
  /// With `largest_share`, it may leave out the columns that prepare_largest_share() refuses.
  explicit CellSolver(const ColumnTask& given, const LeaderLimits& limits = {}, bool largest_share = false);

  bool solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) override;
  bool solve_from(const Prefix& prefix, Generators h, const Stop& stop, const Visitor& visit) override;

 private:
  std::unique_ptr<ColumnSpace> sample_space(std::uint64_t seed) override;
  [[nodiscard]] const Prepared& cells() const override { return *orthogonality_; }

  bool solve_on(std::unique_ptr<ColumnSpace> space, Generators h, std::uint64_t max_nodes, bool may_start_again,
                const Stop& stop, const Visitor& visit);
  bool solve_in_order(const std::vector<int>& runs, Generators h, const Stop& stop, const Visitor& visit);

  std::unique_ptr<const Prepared> orthogonality_;
  std::unique_ptr<const Prepared> largest_share_;
  LeaderLimits limits_;
};

}  // namespace oasolve
