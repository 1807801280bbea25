#include "cp/cell_solver.hpp"

#include "cp/branchers/lex_leader.hpp"
#include "cp/branchers/orbital_brancher.hpp"

namespace oasolve {

bool CellSolver::solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) {
  ++task.statistics.solves;
  std::unique_ptr<ColumnSpace> space = make_space(*orthogonality_);
  const auto group_if = [&](bool used) { return used && !h.empty() ? Group({h.begin(), h.end()}) : Group(); };
  // Another brancher's decisions need not be invariant under any subgroup that the orbital one knows of.
  const bool branches_alone = Gecode::BrancherGroup::all.size(*space) == 0;
  StabiliserTree stabilisers(group_if(task.symmetry == SymmetryBreaking::orbital && branches_alone));
  const LexLeader lex_leader(group_if(task.symmetry == SymmetryBreaking::lex));
  lex_leader.post(*space);
  branch_on_orbits(*space, stabilisers);
  return search(std::move(space), max_nodes, stop, task.statistics, visit) == SearchEnd::exhausted;
}

}  // namespace oasolve
