#pragma once

#include "bench/baseline/ilp_solver.hpp"
#include "oasolve/column_solver.hpp"

namespace oasolve::bench {

/// What the model states beyond orthogonality.
struct Formulation {
  bool minimal_j = false;
  bool implied_rows = false;
  int lex_rows = 0;  ///< For how many elements of H, at most, a row asks that a solution is not below its image.
};

/// Finds a parent's columns as the solutions of the exported model. As in Bulutoglu and Ryan (2015), a bound is no part
/// of the model: it discards solutions. The task has no other constraints than that and minimal J.
class IlpColumnSolver final : public ColumnSolver {
 public:
  IlpColumnSolver(const ColumnTask& task, const Formulation& formulation, IlpSolver& solver)
      : task_(task), formulation_(formulation), solver_(solver) {}

  /// It has no node limit and cannot be stopped. Throws CheckError if the solver gives something that is no solution.
  bool solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) override;

 private:
  const ColumnTask& task_;
  Formulation formulation_;
  IlpSolver& solver_;
};

}  // namespace oasolve::bench
