#pragma once

#include "cp/gecode_solver.hpp"

namespace oasolve {

/// Branches on the entries of the column. Orthogonality counts the levels in cells, unless its propagator is replaced.
class CellSolver final : public GecodeSolver {
 public:
  explicit CellSolver(const ColumnTask& given)
      : GecodeSolver(given), orthogonality_(given.orthogonality.prepare(given.parent, given.levels)) {}

  bool solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) override;

 private:
  std::unique_ptr<ColumnSpace> sample_space(std::uint64_t /*seed*/) override { return make_space(*orthogonality_); }

  std::unique_ptr<const Prepared> orthogonality_;
};

}  // namespace oasolve
