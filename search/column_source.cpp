#include "search/column_source.hpp"

#include <limits>

#include "search/normal_forms.hpp"
#include "symmetry/columns/column_orbits.hpp"

namespace oasolve {
namespace {

/// A list may take this many words,
constexpr double max_list_words = 2e6;

/// and be this many times as long as the solver's own answer. Beyond that, solving each child is faster than filtering.
constexpr double max_list_growth = 3000;

constexpr double unlimited = std::numeric_limits<double>::infinity();

}  // namespace

ColumnSource::ColumnSource(const Problem& problem)
    : all_(problem),
      hereditary_(problem.with_others(hereditary_only(problem.others()))),
      filters_(hereditary_.constraints()) {
  std::stable_sort(filters_.begin(), filters_.end(),
                   [](const auto& a, const auto& b) { return a->settled_order() > b->settled_order(); });
}

void ColumnSource::find(Parent& parent, const ColumnList* inherited, bool wants_list, Admissible& found) const {
  if (inherited == nullptr) {
    solve(parent, wants_list && all_.setup().reuse, found);
  } else {
    found.list.borrow(*inherited);
    filter(parent.array(), found.list, parent.work());
    found.listed = true;
    parent.expect_whole_orbits();
    found.candidates.borrow(found.list);
    if (!found.list.empty()) parent.forms().keep_normal(found.candidates);
  }
  filter_by_others(parent.array(), found.candidates);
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

void ColumnSource::solve(Parent& parent, bool wants_list, Admissible& found) const {
  // Only hereditary constraints may be posted for a list. If there are others, give up on it as soon as it is too long.
  const double max_listed = all_.others().size() > hereditary_.others().size() ? max_list_words : unlimited;
  if (wants_list && solve_with(parent, hereditary_, max_listed, found.candidates)) {
    const double max_length = std::min(max_list_words / static_cast<double>(found.candidates.stride()),
                                       max_list_growth * static_cast<double>(found.candidates.size() + 10));
    found.listed = make_list(parent, found, max_length);
  } else {
    solve_with(parent, all_, unlimited, found.candidates);
    found.listed = false;
  }
}

bool ColumnSource::solve_with(Parent& parent, const Problem& problem, double max_listed, ColumnList& normal_forms) {
  double listed = 0;
  return solve_for_normal_forms(parent, problem, normal_forms, [&](Column normal) {
    if (max_listed != unlimited) listed += parent.forms().roughly_count_arrangements(normal) * normal.size();
    return listed <= max_listed;
  });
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
