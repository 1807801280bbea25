#include "search/heuristics/forward/column_finder.hpp"

#include <cmath>

#include "cp/solver_choice.hpp"
#include "oa/subsets.hpp"
#include "search/normal_forms.hpp"

namespace oasolve {
namespace {

/// Of making a model. For a long column that includes reducing a lattice.
Cost set_up_cost(const Array& parent, Cost node_cost) { return (parent.words() > 1 ? 500 : 40) * node_cost; }

/// For each word of a list: making it, and then judging it.
constexpr Cost listing_cost = 100;
constexpr double max_finder_words = 2e6;

constexpr int max_samples = 64;

}  // namespace

ColumnFinder::ColumnFinder(const Problem& problem, Start& start) : source_(problem), start_(start) {}

Cost ColumnFinder::filter_cost(const ColumnList& list) {
  return 300 + 1.5 * static_cast<double>(list.packed().size() * list.stride());
}

/// A propagation looks at every cell.
Cost ColumnFinder::node_cost(const Array& parent, int levels) const {
  const int order = std::max(source_.problem().settled_order() - 1, 0);
  const double cells = count_subsets(parent.columns(), order) * std::pow(parent.levels(0), order);
  return (levels - 1) * (300 + 10.0 * parent.runs() + 2 * cells * parent.words());
}

bool ColumnFinder::worth_solving(int columns, Cost budget) {
  if (columns != unsolved_columns_) return columns > unsolved_columns_;
  // Parents of one size differ, so one that was too dear does not rule out the others for ever.
  return budget > unsolved_budget_ || start_.random.one_in(8);
}

const Admissible& ColumnFinder::find(const Array& array, int levels, const ColumnList* inherited, Cost budget) {
  Parent parent(array, levels, nullptr, work_, start_.stop);
  if (inherited != nullptr) {
    spent_ += filter_cost(*inherited);
    source_.find(parent, inherited, true, found_);
    return found_;
  }
  const int columns = array.columns();
  if (!worth_solving(columns, budget)) return sample(array, levels, max_samples, budget / 4);
  if (!solve(parent, budget)) {
    unsolved_columns_ = columns;
    unsolved_budget_ = budget;
    return sample(array, levels, max_samples, budget / 4);
  }
  unsolved_columns_ = std::min(unsolved_columns_, columns - 1);
  const double max_words = std::min(max_finder_words, budget / listing_cost);
  found_.listed = ColumnSource::make_list(parent, found_, max_words / static_cast<double>(found_.candidates.stride()));
  if (found_.listed) {
    spent_ += listing_cost * static_cast<double>(found_.list.packed().size());
    if (min_listed_ == 0 || columns < min_listed_) min_listed_ = columns;
  }
  source_.filter_by_others(array, found_.candidates);
  return found_;
}

bool ColumnFinder::solve(Parent& parent, Cost budget) {
  ColumnList& columns = found_.candidates;
  const auto has_room = [&](Column) { return static_cast<double>(columns.packed().size()) < max_finder_words; };
  const Cost each = node_cost(parent.array(), parent.new_levels());
  const std::uint64_t nodes_before = work_.solver.nodes;
  const bool solved = solve_for_normal_forms(parent, source_.hereditary(), columns, has_room,
                                             1 + static_cast<std::uint64_t>(budget / each));
  spent_ += set_up_cost(parent.array(), each) + each * static_cast<double>(work_.solver.nodes - nodes_before);
  return solved;
}

const Admissible& ColumnFinder::sample(const Array& parent, int levels, int count, Cost budget) {
  found_.listed = false;
  ColumnList& columns = found_.candidates;
  columns.reset(parent.runs(), levels);
  const Cost each = node_cost(parent, levels);
  // A column takes up to a node for each variable, even if nothing goes wrong.
  const auto max_nodes = static_cast<std::uint64_t>(std::max(budget / each, 4.0 * parent.runs() * levels));
  SolverStatistics statistics;
  const auto solver = make_column_solver(source_.problem(), parent, levels, statistics);
  auto outcome = ColumnSolver::Sample::found;
  for (; count > 0 && outcome == ColumnSolver::Sample::found && statistics.nodes < max_nodes; --count) {
    outcome = solver->sample(start_.random.word(), max_nodes - statistics.nodes, start_.stop,
                             [&](Column column) { columns.push_back(column); });
  }
  if (columns.empty() && outcome == ColumnSolver::Sample::gave_up) ++times_given_up_;
  spent_ += set_up_cost(parent, each) + each * static_cast<double>(statistics.nodes);
  columns.sort_unique();
  return found_;
}

std::vector<std::int64_t> ColumnFinder::rooms(Array parent, const ColumnList& list, const ColumnList& columns) {
  std::vector<std::int64_t> sizes(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    start_.stop.throw_if_requested();
    parent.append(columns.levels(), columns[i]);
    scratch_.borrow(list);
    source_.filter(parent, scratch_, work_);
    sizes[i] = static_cast<std::int64_t>(scratch_.size());
    parent.remove_last();
    spent_ += filter_cost(list);
  }
  return sizes;
}

}  // namespace oasolve
