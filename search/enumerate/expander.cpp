#include "search/enumerate/expander.hpp"

#include <limits>

#include "oa/stopwatch.hpp"
#include "oasolve/error.hpp"
#include "search/enumerate/audit.hpp"
#include "search/lookahead/lookahead.hpp"

namespace oasolve {
namespace {

/// Whether the solver may apply the first step of the deletion rule. An audit counts the columns that the rule drops.
bool propagates(const DeletionRule& rule, const EnumerationRequest& request) {
  return !request.audit && rule.score().share_order() == request.problem.family().strength + 1;
}

}  // namespace

Expander::Expander(const EnumerationRequest& request)
    : request_(request),
      rule_(request.problem),
      source_(request.problem, propagates(rule_, request)),
      initial_source_(request.problem.with_others(initial_forms(request.problem.others())),
                      propagates(rule_, request)) {
  if (request.audit && request.least_columns > 0) refuse("an audit needs every class; leave out `least_columns`");
}

bool Expander::wants_list(const Array& parent) const {
  const std::vector<int>& levels = request_.problem.family().levels;
  const std::size_t next = parent.columns();
  return next + 1 < levels.size() && levels[next + 1] == levels[next];
}

SolveLimit Expander::limit_for(Parent& parent) const {
  // Pieces need a built-in solver, and a spare level to mark the open runs of a prefix.
  const SolverSetup& setup = request_.problem.setup();
  if (setup.solver || parent.new_levels() == most_levels) return {};
  const PieceLimits& limits = request_.pieces;
  SolveLimit limit = limits.parent;
  if (setup.symmetry != SymmetryBreaking::none && parent.group().order >= limits.huge_group) {
    limit.words = std::min(limit.words, limits.words_under_huge_group);
  }
  return limit;
}

Expander::Expansion Expander::expand(const Array& array, const RunGroup* group, const ColumnList* inherited,
                                     const Best& best_so_far, Admissible& scratch, const Stop& stop, bool shared,
                                     bool divisible) const {
  const Stopwatch stopwatch;
  Expansion expansion;
  Work& work = expansion.tally.work;
  Parent parent(array, request_.problem.family().levels[array.columns()], group, work, stop);
  const SolveLimit limit = divisible && inherited == nullptr ? limit_for(parent) : SolveLimit();
  if (source(shared).find(parent, inherited, wants_list(array), scratch, limit)) {
    select(parent, scratch, best_so_far, shared, expansion);
  } else {
    scratch = {};
    const ColumnList none(array.runs(), parent.new_levels());
    expansion.pieces = {.pending = {Piece()},
                        .classified = parent.group().order > request_.pieces.group,
                        .listing = wants_list(array) && request_.problem.setup().reuse,
                        .gathered = none,
                        .known = none};
  }
  work.parents = 1;
  work.seconds = stopwatch.seconds();
  return expansion;
}

Expander::Expansion Expander::expand_with(const Array& array, const RunGroup& group, const ColumnList& columns,
                                          bool whole, const Best& best_so_far, Admissible& scratch, const Stop& stop,
                                          bool shared) const {
  const Stopwatch stopwatch;
  Expansion expansion;
  Parent parent(array, columns.levels(), &group, expansion.tally.work, stop);
  scratch.candidates = columns;
  scratch.candidates.sort_unique();  // They come in the order in which the threads found them.
  scratch.listed = false;
  if (whole) ColumnSource::try_list(parent, scratch);
  source(shared).filter_by_others(array, scratch.candidates);
  select(parent, scratch, best_so_far, shared, expansion);
  expansion.tally.work.seconds = stopwatch.seconds();
  return expansion;
}

void Expander::select(Parent& parent, Admissible& found, const Best& best_so_far, bool shared,
                      Expansion& expansion) const {
  if (found.candidates.empty()) return;
  const Array& array = parent.array();
  if (request_.audit) {
    expansion.tally.labelled_by_parents = count_labelled(array, request_.problem.family().strength, parent.stop()) *
                                          source_.count_labelled(parent, found);
  }
  expansion.children = rule_.select(parent, found.candidates);
  if (!shared) drop_dead_ends(parent, found, expansion.children);
  if (expansion.children.columns.empty()) return;
  if (found.listed && wants_list(array)) {
    expansion.list.emplace(found.list).prepare_for_borrowers(expansion.children.columns.size());
  }
  count(array, best_so_far, expansion, parent.stop());
}

void Expander::drop_dead_ends(Parent& parent, Admissible& found, Children& children) const {
  // The list serves only the columns that follow with the same levels.
  const std::vector<int>& levels = request_.problem.family().levels;
  const int next = parent.array().columns() + 1;
  int reach = next;
  while (reach < request_.least_columns && levels[reach] == parent.new_levels()) ++reach;
  const bool short_list = found.listed && found.list.size() <= Lookahead::max_list_size;
  if (children.columns.empty() || !short_list || reach == next || request_.problem.family().strength < 2) return;

  found.list.prepare_for_borrowers(children.columns.size());
  Lookahead lookahead(source_, rule_.score(), parent.array(), found.list, reach, parent.work());
  Children kept{ColumnList(children.columns.runs(), children.columns.levels()), {}, {}};
  for (std::size_t i = 0; i < children.columns.size(); ++i) {
    parent.stop().throw_if_requested();
    if (!lookahead.may_grow(children.columns[i])) continue;
    kept.columns.push_back(children.columns[i]);
    kept.scores.push_back(children.scores[i]);
    kept.groups.push_back(std::move(children.groups[i]));
  }
  children = std::move(kept);
}

std::optional<ColumnList> Expander::list_of(const Array& array, const ColumnList* inherited, Work& work,
                                            const Stop& stop) const {
  if (!request_.problem.setup().reuse || !wants_list(array)) return std::nullopt;
  Parent parent(array, request_.problem.family().levels[array.columns()], nullptr, work, stop);
  Admissible found;
  if (!source_.find(parent, inherited, true, found, limit_for(parent)) || !found.listed) return std::nullopt;
  ColumnList list = found.list;
  list.prepare_for_borrowers(found.candidates.size());
  return list;
}

void Expander::count(const Array& parent, const Best& best_so_far, Expansion& expansion, const Stop& stop) const {
  const Children& children = expansion.children;
  expansion.tally.classes = children.columns.size();
  if (parent.columns() + 1 < request_.least_columns) return;

  // A child's first entry that can differ is its parent's plus its score, so few children need their whole pattern.
  std::int64_t highest_score = std::numeric_limits<std::int64_t>::max();
  if (const Shares* shares = rule_.leading_shares(); shares != nullptr &&
                                                     shares->share_order() <= parent.columns() + 1 &&
                                                     request_.criterion.bounded_by_entry(shares->share_order())) {
    highest_score = *std::min_element(children.scores.begin(), children.scores.end());
    if (best_so_far.classes > 0) {
      const std::int64_t best_entry = best_so_far.pattern[shares->share_order() - 1].get_si();
      highest_score = std::min(highest_score, best_entry - shares->total(parent));
    }
  }
  std::optional<Array> child;
  for (std::size_t i = 0; i < children.columns.size(); ++i) {
    if (children.scores[i] > highest_score && !request_.audit) continue;
    stop.throw_if_requested();
    if (!child) child = parent;
    child->append(children.columns.levels(), children.columns[i]);
    if (children.scores[i] <= highest_score) expansion.tally.best.add(*child, request_.criterion, &stop);
    if (request_.audit) expansion.tally.labelled_by_classes += count_labelled_children(*child, request_.problem, stop);
    child->remove_last();
  }
}

}  // namespace oasolve
