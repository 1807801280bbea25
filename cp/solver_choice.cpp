#include "cp/solver_choice.hpp"

#include "cp/cell_solver.hpp"
#include "cp/lattice_solver.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// The more the lattice would cost, the longer the cells are tried first.
std::uint64_t trial_nodes(const lattice::PreparedLattice& prepared) {
  return static_cast<std::uint64_t>(std::clamp(prepared.estimated_nodes() / 1e4, 2500.0, 20'000.0));
}

/// Stands between a search and a registered solver. It checks, orders and counts the columns, and never lets a solve
/// that ended early pass for a complete one.
class RegisteredSolver final : public ColumnSolver {
 public:
  RegisteredSolver(const ColumnTask& task, const SolverSetup& setup)
      : task_(task), order_(task.parent), solver_(setup.solver(task_)) {}

  bool solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) override {
    ++task_.statistics.solves;
    bool wanted = true;
    const bool complete =
        solver_->solve(h, max_nodes, stop, [&](Column column) { return wanted = wanted && visit(accept(column)); });
    stop.throw_if_requested();
    if (wanted && !complete && max_nodes == no_node_limit) throw CheckError("the solver gave up without a node limit");
    return wanted && complete;
  }

  Sample sample(std::uint64_t seed, std::uint64_t max_nodes, const Stop& stop,
                const std::function<void(Column)>& take) override {
    ++task_.statistics.solves;
    const Sample outcome = solver_->sample(seed, max_nodes, stop, [&](Column column) { take(accept(column)); });
    stop.throw_if_requested();
    return outcome;
  }

 private:
  static void require(const Constraint& constraint, const Array& child) {
    if (!constraint.holds(child)) throw CheckError("the solver gave a column that breaks " + constraint.name());
  }

  Column accept(Column column) {
    ++task_.statistics.solutions;
    Array child = task_.parent;
    child.append(task_.levels, column);
    require(task_.orthogonality, child);
    // Any other constraint may have grown tighter since the solver asked it, and the search applies it afterwards.
    for (const auto& other : task_.others) {
      if (other->hereditary()) require(*other, child);
    }
    return order_.arrange(column, task_.levels);
  }

  const ColumnTask task_;
  ColumnOrder order_;
  std::unique_ptr<ColumnSolver> solver_;
};

ColumnTask task_of(const Problem& problem, const Array& parent, int levels, SolverStatistics& statistics) {
  statistics.propagators.resize(std::max(statistics.propagators.size(), 1 + problem.others().size()));
  return {
      parent,    levels, problem.family().strength, problem.orthogonality(), problem.others(), problem.setup().symmetry,
      statistics};
}

}  // namespace

std::unique_ptr<ColumnSolver> make_column_solver(const Problem& problem, const Array& parent, int levels,
                                                 SolverStatistics& statistics) {
  if (!problem.setup().solver) return make_gecode_solver(problem, parent, levels, statistics);
  return std::make_unique<RegisteredSolver>(task_of(problem, parent, levels, statistics), problem.setup());
}

std::unique_ptr<GecodeSolver> make_gecode_solver(const Problem& problem, const Array& parent, int levels,
                                                 SolverStatistics& statistics) {
  const ColumnTask task = task_of(problem, parent, levels, statistics);
  const LatticeUse use = levels > lattice::max_new_levels ? LatticeUse::never : task.orthogonality.lattice_use();
  std::unique_ptr<const lattice::PreparedLattice> prepared;
  if (use == LatticeUse::always) prepared = std::make_unique<lattice::PreparedLattice>(parent, task.strength, levels);
  if (use == LatticeUse::if_cheaper)
    prepared = lattice::if_cheaper(parent, task.strength, levels, !task.others.empty());
  if (prepared) {
    const SplitLimits limits{.trial = use == LatticeUse::always ? 0 : trial_nodes(*prepared)};
    return std::make_unique<LatticeSolver>(task, std::move(prepared), limits);
  }
  return std::make_unique<CellSolver>(task, LeaderLimits(), problem.wants_largest_share());
}

}  // namespace oasolve
