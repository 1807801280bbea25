#include "search/column_source.hpp"

#include "search/normal_forms.hpp"
#include "symmetry/columns/column_orbits.hpp"

namespace oasolve {
namespace {

/// A list may be this many times as long as the solver's own answer. Beyond that, solving each child is faster.
constexpr double max_list_growth = 3000;

constexpr std::size_t max_counted_orbits = 200;
constexpr double min_counted_group = 1e5;

}  // namespace

ColumnSource::ColumnSource(const Problem& problem, bool largest_share)
    : all_(problem),
      hereditary_(problem.with_others(hereditary_only(problem.others()))),
      filters_(hereditary_.constraints()) {
  if (largest_share) all_.want_largest_share();
  std::stable_sort(filters_.begin(), filters_.end(),
                   [](const auto& a, const auto& b) { return a->settled_order() > b->settled_order(); });
}

bool ColumnSource::find(Parent& parent, const ColumnList* inherited, bool wants_list, Admissible& found,
                        const SolveLimit& limit) const {
  if (inherited == nullptr) {
    const auto solve_until = [&](const Stop& stop) {
      return solve(parent, wants_list && all_.setup().reuse, found, limit, stop);
    };
    if (!limit.attempt(parent.stop(), solve_until)) return false;
  } else {
    found.list.borrow(*inherited);
    filter(parent.array(), found.list, parent.work());
    found.listed = true;
    parent.expect_whole_orbits();
    found.candidates.borrow(found.list);
    if (!found.list.empty()) parent.forms().keep_normal(found.candidates);
  }
  filter_by_others(parent.array(), found.candidates);
  return true;
}

void ColumnSource::filter_by_others(const Array& array, ColumnList& columns) const {
  const Constraints& others = all_.others();
  for (std::size_t i = hereditary_.others().size(); i < others.size() && !columns.empty(); ++i) {
    others[i]->filter(array, columns);
  }
}

void ColumnSource::filter(const Array& array, ColumnList& columns, Work& work) const {
  work.filtered += columns.size();
  for (const auto& constraint : filters_) {
    if (!columns.empty()) constraint->filter(array, columns);
  }
}

bool ColumnSource::solve(Parent& parent, bool wants_list, Admissible& found, const SolveLimit& limit,
                         const Stop& stop) const {
  const auto solve_with = [&](const Problem& problem, const ColumnSolver::Visitor& go_on) {
    return solve_for_normal_forms(parent, problem, found.candidates, go_on, ColumnSolver::no_node_limit, &stop);
  };
  const auto has_room = [&](Column) { return limit.has_room(found.candidates); };
  double listed = 0;
  const auto list_has_room = [&](Column normal) {
    listed += parent.forms().roughly_count_arrangements(normal) * static_cast<double>(normal.size());
    return listed <= max_list_words && has_room(normal);
  };
  found.listed = false;
  if (!wants_list) return solve_with(all_, has_room);
  // Only hereditary constraints may be posted for a list. If there are others, give up on it as soon as it is too long.
  if (all_.others().size() == hereditary_.others().size()) {
    if (!solve_with(hereditary_, has_room)) return false;
  } else if (!solve_with(hereditary_, list_has_room)) {
    return solve_with(all_, has_room);
  }
  try_list(parent, found);
  return true;
}

void ColumnSource::try_list(Parent& parent, Admissible& found) {
  const double max_length = std::min(max_list_words / static_cast<double>(found.candidates.stride()),
                                     max_list_growth * static_cast<double>(found.candidates.size() + 10));
  // A few long orbits are far cheaper to count than to list in vain.
  const bool long_orbits = found.candidates.size() <= max_counted_orbits && !found.candidates.empty() &&
                           parent.group().order >= min_counted_group;
  found.listed =
      !(long_orbits && parent.count_by_stabilisers(found.candidates) / factorial(parent.new_levels()) > max_length) &&
      make_list(parent, found, max_length);
}

bool ColumnSource::make_list(Parent& parent, Admissible& found, double max_length) {
  const ColumnList& candidates = found.candidates;
  const auto length_of = [&](const ColumnList& normal_forms) {
    double length = 0;
    for (std::size_t i = 0; i < normal_forms.size() && length <= max_length; ++i) {
      length += parent.forms().roughly_count_arrangements(normal_forms[i]);
    }
    return length;
  };
  if (length_of(candidates) > max_length) return false;
  const auto orbits =
      orbits_of(candidates, parent.forms(), parent.group().h, static_cast<std::size_t>(max_length), parent.stop());
  if (!orbits || length_of(orbits->members) > max_length) return false;
  found.list.reset(candidates.runs(), candidates.levels());
  for (std::size_t i = 0; i < orbits->members.size(); ++i) {
    parent.forms().append_arrangements(orbits->members[i], found.list);
  }
  return true;
}

BigInt ColumnSource::count_labelled(Parent& parent, const Admissible& found) const {
  // A list knows only of the hereditary constraints.
  const bool all_listed = found.listed && all_.others().size() == hereditary_.others().size();
  return all_listed ? factorial(parent.new_levels()) * found.list.size() : parent.count_labelled(found.candidates);
}

}  // namespace oasolve
