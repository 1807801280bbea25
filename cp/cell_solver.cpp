#include "cp/cell_solver.hpp"

#include <optional>

#include "cp/branchers/lex_leader.hpp"
#include "cp/branchers/run_brancher.hpp"

namespace oasolve {

bool CellSolver::solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) {
  ++task.statistics.solves;
  std::unique_ptr<ColumnSpace> space = make_space(*orthogonality_);
  // Another brancher may drop symmetric columns in its own way, and keep other members of the orbits.
  const bool branches_alone = Gecode::BrancherGroup::all.size(*space) == 0;
  // Without H, ColumnOrder leaves only the renamings of levels that first appear in one set of equal runs.
  const bool symmetric = !h.empty() || (task.levels == 2 ? order.repeats(1) : order.has_repeats());
  std::optional<OrbitLeader> orbit_leader;
  if (task.symmetry == SymmetryBreaking::orbital && branches_alone && symmetric) {
    orbit_leader.emplace(order, task.parent.runs(), task.levels, h, width_).post(*space);
  }
  const LexLeader lex_leader(task.symmetry == SymmetryBreaking::lex ? Group({h.begin(), h.end()}) : Group());
  lex_leader.post(*space);
  branch_on_runs(*space);
  return search(std::move(space), max_nodes, stop, task.statistics, visit) == SearchEnd::exhausted;
}

}  // namespace oasolve
