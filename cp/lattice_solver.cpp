/// Solving by the lattice, for one column from each orbit.
///
/// The lattice's tree can use some hundreds of symmetries (propagators/lattice/leader.hpp). A parent such as a full
/// factorial has far more, and far too many labelled columns. Its solve is split in stages: Gecode lists the ways to
/// fill the next few sets of equal runs, nauty keeps one prefix from each class, and each is solved afresh, with a
/// lattice for the runs still open, or split again.
///
/// No orbit is lost. All constraints are invariant, so prefixes of one class have the same completions up to symmetry.
/// A stage may obey ColumnOrder, since a completion can be sorted and its new levels renamed without touching the
/// prefix. The tree must not, for it picks its own member of each orbit; its columns are put in order afterwards.
#include "cp/lattice_solver.hpp"

#include <algorithm>
#include <set>

#include "cp/cell_solver.hpp"
#include "cp/prefix_classes.hpp"
#include "propagators/lattice/propagator.hpp"
#include "symmetry/group.hpp"

namespace oasolve {
namespace {

/// A tree is given every change of the levels that its prefix lacks, so that no column comes out twice. Stages go on
/// until those are few.
constexpr int max_unused_levels = 4;

/// Classifying a prefix and shaping its lattice cost about as much as this many of Gecode's nodes.
constexpr std::uint64_t nodes_per_prefix = 500;

/// As many as are set up in a fraction of the time that the walk would take without them.
std::size_t symmetries_worth_using(const lattice::Shape& shape) {
  const double dimension = shape.frame().dimension;
  return static_cast<std::size_t>(std::min(shape.nodes() / (4 + dimension * dimension / 8), 512.0));
}

}  // namespace

class LatticeSolver::Split {
 public:
  Split(LatticeSolver& solver, Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit)
      : solver_(solver),
        parent_(solver.task.parent),
        runs_(parent_.runs()),
        levels_(solver.task.levels),
        limits_(solver.limits_),
        h_(h),
        max_nodes_(max_nodes),
        stop_(stop),
        visit_(visit) {}

  /// Every column that obeys ColumnOrder.
  bool solve_all() {
    std::optional<lattice::Tree> tree;
    try {
      std::optional<lattice::Shape> shape = solver_.lattice_->shape({}, &stop_);
      if (!shape) return true;
      tree.emplace(std::move(*shape), std::span<const Permutation>(), &stop_);
    } catch (const lattice::OutOfRange&) {
      return search(stage({}, runs_), true, visit_);
    }
    std::unique_ptr<ColumnSpace> space = make_space({}, &*tree);
    solver_.order.post(*space);
    return search(std::move(space), true, visit_);
  }

  /// `generators` are of the subgroup of H that keeps the prefix.
  bool solve(const Prefix& prefix, std::span<const Permutation> generators) {
    if (static_cast<int>(prefix.size()) == runs_) return search(stage(prefix, runs_), true, visit_);
    if (levels_ - levels_used(prefix) > max_unused_levels) return split(prefix);
    std::optional<lattice::Tree> tree;
    try {
      std::vector<int> partial(prefix.begin(), prefix.end());
      if (!prefix.empty()) partial.resize(runs_, lattice::open_run);
      std::optional<lattice::Shape> shape = solver_.lattice_->shape(partial, &stop_);
      if (!shape) return true;
      if (shape->nodes() <= max_tree_nodes(static_cast<int>(prefix.size())) || !very_symmetric()) {
        const std::vector<Permutation> symmetries =
            prefix_symmetries(prefix, runs_, levels_, generators, symmetries_worth_using(*shape));
        tree.emplace(std::move(*shape), symmetries, &stop_);
      }
    } catch (const lattice::OutOfRange&) {
      // With more runs fixed the lattice is smaller.
    }
    if (!tree) return split(prefix);
    return search(make_space(prefix, &*tree), true, [&](Column column) {
      // The tree sorts equal runs, so with two levels only the first run can be out of order.
      const bool ordered = levels_ == 2 && !has_bit(column.data(), 0);
      return visit_(ordered ? column : solver_.order.arrange(column, levels_));
    });
  }

  bool very_symmetric() {
    if (!very_symmetric_)
      very_symmetric_ = Group({h_.begin(), h_.end()}).elements(limits_.group).size() >= limits_.group;
    return *very_symmetric_;
  }

 private:
  /// The largest tree that is walked below a prefix. Prefixes merge most when they fill a cell of the first columns,
  /// so it pays to go on to the next such cell, and seldom to go past the largest.
  [[nodiscard]] double max_tree_nodes(int fixed) const {
    int cell = runs_ / parent_.levels(0);
    if (fixed >= cell) return limits_.nodes * 1000;
    for (int column = 1; column < parent_.columns() && cell > fixed; ++column) {
      cell /= parent_.levels(column);
    }
    return cell == fixed || fixed == 0 ? limits_.nodes : limits_.nodes / 100;
  }

  bool split(const Prefix& prefix) {
    const int end = end_of_stage(static_cast<int>(prefix.size()));
    return search(stage(prefix, end), false, [&](Column column) {
      if ((spent_ += nodes_per_prefix) >= max_nodes_) return false;
      Prefix longer(runs_);
      unpack(column, longer);
      longer.resize(end);
      PrefixClass found(parent_, longer, stop_);
      return !seen_.insert(std::move(found.form)).second || solve(longer, found.generators);
    });
  }

  /// In sorted runs, the prefixes that keep most of H are the cells of the first columns. So of the ends within
  /// reach, this takes the last at which the earliest column changes.
  [[nodiscard]] int end_of_stage(int first) const {
    double max_ways = 1;
    for (int run = 0; run < limits_.stage; ++run) max_ways = std::min(max_ways * levels_, 20000.0);
    int best = first;
    int best_column = parent_.columns();
    double ways = 1;
    for (int end = first + 1, in_set = 1; end <= runs_; ++end, ++in_set) {
      ways *= (in_set + levels_ - 1.0) / in_set;
      if (solver_.order.repeats(end)) continue;
      if (best > first && ways > max_ways) break;
      in_set = 0;
      int column = 0;
      while (end < runs_ && parent_.at(end, column) == parent_.at(end - 1, column)) ++column;
      if (column <= best_column) best = end;
      best_column = std::min(best_column, column);
    }
    return best;
  }

  /// Orthogonality is by the tree, with its brancher, or by cells if that is null.
  [[nodiscard]] std::unique_ptr<ColumnSpace> make_space(const Prefix& prefix, const lattice::Tree* tree) const {
    std::unique_ptr<ColumnSpace> space = solver_.make_space(prefix, [&](ColumnSpace& on) {
      tree != nullptr ? lattice::post(on, *tree, lattice::Arrangement::rising) : solver_.cells().post(on);
    });
    lattice::branch(*space);
    if (tree != nullptr) solver_.branch_by_others(*space);
    return space;
  }

  /// A space whose solutions are the ways to go on from the prefix up to a run.
  [[nodiscard]] std::unique_ptr<ColumnSpace> stage(const Prefix& prefix, int end) const {
    std::unique_ptr<ColumnSpace> space = make_space(prefix, nullptr);
    solver_.order.post(*space);
    branch_up_to(*space, end);
    return space;
  }

  bool search(std::unique_ptr<ColumnSpace> space, bool whole_columns, const Visitor& visit) {
    if (spent_ >= max_nodes_) return false;
    if (max_nodes_ != no_node_limit) lattice::shorten_walks(*space);
    SolverStatistics work;
    const SearchEnd end = GecodeSolver::search(std::move(space), max_nodes_ - spent_, stop_, work, visit);
    if (!whole_columns) work.solutions = 0;
    solver_.task.statistics += work;
    spent_ += work.nodes;
    return end == SearchEnd::exhausted;
  }

  LatticeSolver& solver_;
  const Array& parent_;
  int runs_;
  int levels_;
  SplitLimits limits_;
  Generators h_;
  std::uint64_t max_nodes_;
  const Stop& stop_;
  const Visitor& visit_;
  std::uint64_t spent_ = 0;
  std::optional<bool> very_symmetric_;
  std::set<std::vector<Word>> seen_;  ///< The classes of prefixes that are solved, or being solved.
};

/// The cell solver follows the whole group, so its tree can be far smaller than the lattice's where the group is large.
std::optional<ColumnList> LatticeSolver::try_cells(Generators h, const Stop& stop) {
  ColumnList columns(task.parent.runs(), task.levels);
  const bool complete = CellSolver(task).solve(h, limits_.trial, stop, [&](Column column) {
    columns.push_back(column);
    return true;
  });
  --task.statistics.solves;  // It counts itself, but is part of this solve.
  return complete ? std::optional(std::move(columns)) : std::nullopt;
}

bool LatticeSolver::solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) {
  ++task.statistics.solves;
  Split split(*this, h, max_nodes, stop, visit);
  const bool worth_trying = limits_.trial > 0 && max_nodes == no_node_limit &&
                            task.symmetry == SymmetryBreaking::orbital && task.parent.columns() <= task.strength + 2 &&
                            split.very_symmetric();
  if (const std::optional<ColumnList> columns = worth_trying ? try_cells(h, stop) : std::nullopt) {
    for (std::size_t i = 0; i < columns->size(); ++i) {
      if (!visit((*columns)[i])) return false;
    }
    return true;
  }
  return task.symmetry == SymmetryBreaking::none ? split.solve_all() : split.solve({}, h);
}

/// All completions of the prefix up to its own symmetries, which is more than is asked.
bool LatticeSolver::solve_from(const Prefix& prefix, Generators h, const Stop& stop, const Visitor& visit) {
  ++task.statistics.solves;
  const std::vector<Permutation> own =
      h.empty() ? std::vector<Permutation>() : PrefixClass(task.parent, prefix, stop).generators;
  return Split(*this, own, no_node_limit, stop, visit).solve(prefix, own);
}

std::unique_ptr<ColumnSpace> LatticeSolver::sample_space(std::uint64_t seed) {
  std::unique_ptr<ColumnSpace> space = ordered_space({}, *lattice_);
  branch_by_all(*space, *lattice_);
  lattice::shuffle(*space, seed);
  return space;
}

}  // namespace oasolve
