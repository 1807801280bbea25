#include "cp/cell_solver.hpp"

#include <optional>

#include "cp/branchers/lex_leader.hpp"
#include "cp/branchers/orbit_leader.hpp"
#include "cp/branchers/run_brancher.hpp"
#include "cp/branchers/run_order.hpp"
#include "propagators/kernel/largest_share.hpp"

namespace oasolve {

CellSolver::CellSolver(const ColumnTask& given, const LeaderLimits& limits, bool largest_share)
    : GecodeSolver(given),
      orthogonality_(given.orthogonality.prepare(given.parent, given.levels)),
      largest_share_(largest_share ? prepare_largest_share(given.parent, given.strength, given.levels) : nullptr),
      limits_(limits) {}

std::unique_ptr<ColumnSpace> CellSolver::sample_space(std::uint64_t /*seed*/) {
  std::unique_ptr<ColumnSpace> space = ordered_space({}, *orthogonality_);
  branch_by_all(*space, *orthogonality_);
  return space;
}

bool CellSolver::solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) {
  // A node of the wider search costs far more, which a caller with a limit on the nodes does not expect.
  const bool may_start_again = max_nodes == no_node_limit && limits_.width < limits_.full_width;
  return solve_on(sample_space(0), h, max_nodes, may_start_again, stop, visit);
}

/// It goes without the constraints' own branchers, which might not keep the least columns.
bool CellSolver::solve_from(const Prefix& prefix, Generators h, const Stop& stop, const Visitor& visit) {
  return solve_on(ordered_space(prefix, *orthogonality_), h, no_node_limit, false, stop, visit);
}

bool CellSolver::solve_on(std::unique_ptr<ColumnSpace> space, Generators h, std::uint64_t max_nodes,
                          bool may_start_again, const Stop& stop, const Visitor& visit) {
  ++task.statistics.solves;
  if (largest_share_) largest_share_->post(*space);
  // Another brancher may drop symmetric columns in its own way, and keep other members of the orbits.
  const bool branches_alone = Gecode::BrancherGroup::all.size(*space) == 0;
  // Without H, ColumnOrder leaves only the renamings of levels that first appear in one set of equal runs.
  const bool symmetric = !h.empty() || (task.levels == 2 ? order.repeats(1) : order.has_repeats());
  std::optional<OrbitLeader> leader;
  if (task.symmetry == SymmetryBreaking::orbital && branches_alone && symmetric) {
    leader.emplace(order, task.parent.runs(), task.levels, h, limits_.width).post(*space);
  }
  const LexLeader lex_leader(task.symmetry == SymmetryBreaking::lex ? Group({h.begin(), h.end()}) : Group());
  lex_leader.post(*space);
  branch_on_runs(*space);

  std::optional<std::vector<int>> new_order;
  std::size_t found = 0;
  const SearchEnd end = search(std::move(space), max_nodes, stop, task.statistics, [&](Column column) {
    if (!visit(column)) return false;
    if (may_start_again && leader && ++found == limits_.columns && leader->known_order_of_h() >= limits_.group) {
      new_order = order_with_few_ties(Group({h.begin(), h.end()}), order, task.parent.runs(), task.levels,
                                      static_cast<double>(limits_.full_width), stop);
    }
    return !new_order;
  });
  return new_order ? solve_in_order(*new_order, h, stop, visit) : end == SearchEnd::exhausted;
}

/// A whole solve at the full width, for the parent with its runs in that order.
bool CellSolver::solve_in_order(const std::vector<int>& runs, Generators h, const Stop& stop, const Visitor& visit) {
  std::vector<int> place(runs.size());
  for (int at = 0; const int run : runs) place[run] = at++;
  std::vector<Permutation> generators(h.size(), runs);
  for (std::size_t i = 0; i < h.size(); ++i) {
    for (int& run : generators[i]) run = place[h[i][run]];
  }
  const Array parent = task.parent.select_runs(runs);
  CellSolver solver(
      {parent, task.levels, task.strength, task.orthogonality, task.others, task.symmetry, task.statistics},
      {.width = limits_.full_width, .full_width = limits_.full_width}, largest_share_ != nullptr);
  --task.statistics.solves;  // It counts itself, but is part of this solve.
  return solver.solve(generators, no_node_limit, stop, [&](Column column) {
    Array moved(parent.runs());
    moved.append(task.levels, column);
    return visit(order.arrange(moved.select_runs(place).column(0), task.levels));
  });
}

}  // namespace oasolve
