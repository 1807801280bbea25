#pragma once

#include "cp/problem.hpp"

namespace oasolve {

/// The solver for one new column: the registered one that the problem names, or else the lattice or the cells.
/// The parent is as in ColumnTask, and all arguments outlive the result.
///
/// Every column that comes out is in the form of ColumnOrder. With a built-in solver and SymmetryBreaking::none, each
/// such column comes out exactly once.
std::unique_ptr<ColumnSolver> make_column_solver(const Problem& problem, const Array& parent, int levels,
                                                 SolverStatistics& statistics);

class GecodeSolver;

/// The same among the built-in solvers alone.
std::unique_ptr<GecodeSolver> make_gecode_solver(const Problem& problem, const Array& parent, int levels,
                                                 SolverStatistics& statistics);

}  // namespace oasolve
