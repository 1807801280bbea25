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
#include "cp/split.hpp"

#include <algorithm>
#include <set>

#include "cp/column_order.hpp"
#include "cp/engine.hpp"
#include "cp/split_classes.hpp"
#include "propagators/lattice/propagator.hpp"
#include "propagators/lattice/route.hpp"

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

const lattice::Route* find_route(const LatticeModel& model) {
  for (const auto& prepared : model.prepared) {
    if (const auto* route = dynamic_cast<const lattice::Route*>(prepared.get())) return route;
  }
  return nullptr;
}

class Split {
 public:
  Split(const LatticeModel& model, const SplitLimits& limits, const Stop& stop, const ColumnModel::Visitor& visit)
      : model_(model),
        route_(*find_route(model)),
        runs_(model.parent.runs()),
        limits_(limits),
        stop_(stop),
        visit_(visit) {}

  /// Every column that obeys ColumnOrder.
  bool solve_all() {
    std::optional<lattice::Tree> tree;
    try {
      std::optional<lattice::Shape> shape = route_.shape({}, &stop_);
      if (!shape) return true;
      tree.emplace(std::move(*shape), std::span<const Permutation>(), &stop_);
    } catch (const lattice::OutOfRange&) {
      return search(stage({}, runs_), true, visit_);
    }
    std::unique_ptr<ColumnSpace> space = make_space({}, &*tree);
    model_.order.post(*space);
    return search(std::move(space), true, visit_);
  }

  bool solve_orbits(const Group& h) {
    h_ = &h;
    return solve({}, h.generators());
  }

 private:
  /// `generators` are of the subgroup of H that keeps the prefix.
  bool solve(const Prefix& prefix, std::span<const Permutation> generators) {
    if (static_cast<int>(prefix.size()) == runs_) return search(stage(prefix, runs_), true, visit_);
    if (model_.levels - levels_used(prefix) > max_unused_levels) return split(prefix);
    std::optional<lattice::Tree> tree;
    try {
      std::vector<int> partial(prefix.begin(), prefix.end());
      if (!prefix.empty()) partial.resize(runs_, lattice::open_run);
      std::optional<lattice::Shape> shape = route_.shape(partial, &stop_);
      if (!shape) return true;
      if (shape->nodes() <= max_nodes(static_cast<int>(prefix.size())) || !very_symmetric()) {
        const std::vector<Permutation> symmetries =
            prefix_symmetries(prefix, runs_, model_.levels, generators, symmetries_worth_using(*shape));
        tree.emplace(std::move(*shape), symmetries, &stop_);
      }
    } catch (const lattice::OutOfRange&) {
      // With more runs fixed the lattice is smaller.
    }
    if (!tree) return split(prefix);
    return search(make_space(prefix, &*tree), true, [&](Column column) { return visit_(in_order(column)); });
  }

  /// The largest tree that is walked below a prefix. Prefixes merge most when they fill a cell of the first columns,
  /// so it pays to go on to the next such cell, and seldom to go past the largest.
  [[nodiscard]] double max_nodes(int fixed) const {
    int cell = runs_ / model_.parent.levels(0);
    if (fixed >= cell) return limits_.nodes * 1000;
    for (int column = 1; column < model_.parent.columns() && cell > fixed; ++column) {
      cell /= model_.parent.levels(column);
    }
    return cell == fixed || fixed == 0 ? limits_.nodes : limits_.nodes / 100;
  }

  bool very_symmetric() {
    if (!very_symmetric_) very_symmetric_ = h_->elements(limits_.group).size() >= limits_.group;
    return *very_symmetric_;
  }

  bool split(const Prefix& prefix) {
    const int end = end_of_stage(static_cast<int>(prefix.size()));
    return search(stage(prefix, end), false, [&](Column column) {
      if ((spent_ += nodes_per_prefix) >= limits_.max_nodes) return false;
      Prefix longer(runs_);
      unpack(column, longer);
      longer.resize(end);
      PrefixClass found(model_.parent, longer, stop_);
      return !seen_.insert(std::move(found.form)).second || solve(longer, found.generators);
    });
  }

  /// In sorted runs, the prefixes that keep most of H are the cells of the first columns. So of the ends within
  /// reach, this takes the last at which the earliest column changes.
  [[nodiscard]] int end_of_stage(int first) const {
    double max_ways = 1;
    for (int run = 0; run < limits_.stage; ++run) max_ways = std::min(max_ways * model_.levels, 20000.0);
    int best = first;
    int best_column = model_.parent.columns();
    double ways = 1;
    for (int end = first + 1, in_set = 1; end <= runs_; ++end, ++in_set) {
      ways *= (in_set + model_.levels - 1.0) / in_set;
      if (model_.order.repeats(end)) continue;
      if (best > first && ways > max_ways) break;
      in_set = 0;
      int column = 0;
      while (end < runs_ && model_.parent.at(end, column) == model_.parent.at(end - 1, column)) ++column;
      if (column <= best_column) best = end;
      best_column = std::min(best_column, column);
    }
    return best;
  }

  /// Orthogonality is by the tree, with its brancher, or by cells if that is null.
  [[nodiscard]] std::unique_ptr<ColumnSpace> make_space(const Prefix& prefix, const lattice::Tree* tree) const {
    auto space = std::make_unique<ColumnSpace>(runs_, model_.levels);
    for (int run = 0; run < static_cast<int>(prefix.size()); ++run) {
      for (int level = 1; level < model_.levels; ++level) {
        space->variable(run, level).eq(*space, prefix[run] == level ? 1 : 0);
      }
    }
    for (std::size_t i = 0; i < model_.prepared.size(); ++i) {
      space->count_in(&model_.statistics.propagators[i]);
      if (model_.prepared[i].get() != &route_) {
        model_.prepared[i]->post(*space);
      } else if (tree != nullptr) {
        lattice::post(*space, *tree, lattice::Arrangement::rising);
      } else {
        route_.cells().post(*space);
      }
    }
    space->count_in(nullptr);
    lattice::branch(*space);
    for (const auto& prepared : model_.prepared) {
      if (tree != nullptr && prepared.get() != &route_ && !space->failed()) prepared->branch(*space);
    }
    return space;
  }

  /// A space whose solutions are the ways to go on from the prefix up to a run.
  [[nodiscard]] std::unique_ptr<ColumnSpace> stage(const Prefix& prefix, int end) const {
    std::unique_ptr<ColumnSpace> space = make_space(prefix, nullptr);
    model_.order.post(*space);
    Gecode::BoolVarArgs variables;
    for (int i = 0; i < end * (model_.levels - 1); ++i) variables << Gecode::BoolVar(space->variables()[i]);
    Gecode::branch(*space, variables, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
    return space;
  }

  bool search(std::unique_ptr<ColumnSpace> space, bool whole_columns, const ColumnModel::Visitor& visit) {
    if (spent_ >= limits_.max_nodes) return false;
    if (limits_.max_nodes != no_node_limit) lattice::shorten_walks(*space);
    SolverStatistics work;
    const SearchEnd end = search_columns(std::move(space), limits_.max_nodes - spent_, stop_, work, visit);
    if (!whole_columns) work.solutions = 0;
    model_.statistics += work;
    spent_ += work.nodes;
    return end == SearchEnd::exhausted;
  }

  /// Renames the levels of a column whose equal runs are sorted, so that it obeys ColumnOrder.
  Column in_order(Column column) {
    if (model_.levels == 2 && !has_bit(column.data(), 0)) return column;
    entries_.resize(runs_);
    unpack(column, entries_);
    std::vector<int> name(model_.levels, -1);
    for (int run = 0, first = 0, named = 0; run < runs_; ++run) {
      if (name[entries_[run]] < 0) name[entries_[run]] = named++;
      entries_[run] = static_cast<Level>(name[entries_[run]]);
      if (model_.order.repeats(run + 1)) continue;
      if (first < run) std::sort(entries_.begin() + first, entries_.begin() + run + 1);
      first = run + 1;
    }
    packed_.resize(column.size());
    pack(entries_, packed_);
    return packed_;
  }

  const LatticeModel& model_;
  const lattice::Route& route_;
  int runs_;
  SplitLimits limits_;
  const Stop& stop_;
  const ColumnModel::Visitor& visit_;
  std::uint64_t spent_ = 0;
  const Group* h_ = nullptr;
  std::optional<bool> very_symmetric_;
  std::set<std::vector<Word>> seen_;  ///< The classes of prefixes that are solved, or being solved.
  std::vector<Level> entries_;
  std::vector<Word> packed_;
};

}  // namespace

bool LatticeModel::applies() const { return find_route(*this) != nullptr; }

bool LatticeModel::solve(const Group& h, SymmetryBreaking symmetry, const Stop& stop, const ColumnModel::Visitor& visit,
                         const SplitLimits& limits) const {
  Split split(*this, limits, stop, visit);
  return symmetry == SymmetryBreaking::none ? split.solve_all() : split.solve_orbits(h);
}

}  // namespace oasolve
