#pragma once

#include "cp/branchers/orbit_leader.hpp"
#include "cp/gecode_solver.hpp"

namespace oasolve {

/// Branches on the entries of the column. Orthogonality counts the levels in cells, unless its propagator is replaced.
class CellSolver final : public GecodeSolver {
 public:
  explicit CellSolver(const ColumnTask& given, std::size_t width = OrbitLeader::default_width)
      : GecodeSolver(given), orthogonality_(given.orthogonality.prepare(given.parent, given.levels)), width_(width) {}

  bool solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) override;

 private:
  std::unique_ptr<ColumnSpace> sample_space(std::uint64_t /*seed*/) override { return make_space(*orthogonality_); }

  std::unique_ptr<const Prepared> orthogonality_;
  std::size_t width_;  ///< Of the OrbitLeader.
};

}  // namespace oasolve
