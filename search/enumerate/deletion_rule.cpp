#include "search/enumerate/deletion_rule.hpp"

#include <utility>

#include "oa/shares/products.hpp"
#include "oasolve/error.hpp"
#include "symmetry/signed_search.hpp"

namespace oasolve {
namespace {

/// Steps 3 and 4 for the last column against `rivals`, of which none is left if step 3 decides. Leaves the child's H in
/// `group` if that is not null and it becomes known.
bool wins_tie(const Array& child, std::vector<int>& rivals, const Parent& parent, std::optional<RunGroup>* group) {
  const int last = child.columns() - 1;
  Colouring colouring = standard_colouring(child);
  const auto colour = [&](int column) {
    return colour_of_column(child.column(column), child.levels(column), colouring.runs) +
           (colouring.columns.empty() ? 0 : colouring.columns[column]);
  };
  const Colour own = colour(last);
  bool lost = false;
  std::erase_if(rivals, [&](int rival) {
    const Colour other = lost ? own : colour(rival);
    lost |= other > own;
    return other < own;
  });
  if (lost) return false;
  if (rivals.empty()) {
    if (group != nullptr && separates_runs(child, colouring)) group->emplace();
    return true;
  }

  // Whichever of them nauty would put first, it is in the orbit of the last column.
  if (shows_last_column_like(child, colouring.runs, rivals)) return true;

  rivals.push_back(last);
  colouring.columns.resize(child.columns());
  for (Colour& untied : colouring.columns) untied |= 1;
  for (const int tied : rivals) colouring.columns[tied] = 0;
  ++parent.work().nauty_calls;
  const ArraySymmetry symmetry(child, colouring, Labelling::canonical, &parent.stop());
  const std::vector<int> order = symmetry.canonical_columns();
  if (!symmetry.same_orbit(*std::find_first_of(order.begin(), order.end(), rivals.begin(), rivals.end()), last)) {
    return false;
  }
  if (group != nullptr) group->emplace(symmetry);
  return true;
}

}  // namespace

DeletionRule::DeletionRule(const Problem& problem)
    : shares_(problem.settled_order() + 1, problem.family().strength), max_columns_(problem.family().columns()) {
  const Family& family = problem.family();
  const Constraint* scoring = nullptr;
  for (const auto& constraint : problem.others()) {
    if (constraint->hereditary()) continue;
    if (scoring != nullptr) {
      refuse("{} and {} each choose the column to delete, and a search can follow only one; leave one out",
             scoring->name(), constraint->name());
    }
    scoring = constraint.get();
    own_score_ = constraint->score();
  }
  const int order = score().share_order();
  leading_ = order == shares_.share_order() && Shares::fits(order, family.runs, family.levels);
  for (int next = shares_.share_order(); further_shares_.size() < 2; ++next) {
    if (next != order) further_shares_.emplace_back(next, family.strength);
  }
}

void DeletionRule::narrow_by_shares(const Array& parent, ColumnList& columns, std::vector<Standing>& standings) const {
  if (columns.empty() || columns.levels() != 2 || !parent.two_level() || parent.columns() >= Standing::last_bit) return;
  for (const Shares& shares : further_shares_) {
    const auto sets = static_cast<double>(sets_of(parent.columns(), shares.share_order() - 1));
    // With all columns in one set there is nothing to tell apart, and with many sets the colours are cheaper.
    if (sets <= 1 || 6 * sets > parent.runs() * parent.runs()) return;
    shares.break_ties(parent, columns, standings);
  }
}

void DeletionRule::write_tied_columns(const Array& child, const Standing& standing, std::vector<int>& tied) const {
  tied.clear();
  for_each_bit(standing.ties & low_bits(Standing::last_bit), [&](int column) { tied.push_back(column); });
  if ((standing.ties >> Standing::last_bit) != 0) {
    const std::vector<std::int64_t> scores = score().scores(child);
    for (int column = Standing::last_bit; column + 1 < child.columns(); ++column) {
      if (scores[column] == scores.back() && child.levels(column) == child.levels().back()) tied.push_back(column);
    }
  }
}

Children DeletionRule::select(Parent& parent, ColumnList& candidates) const {
  Children children{ColumnList(candidates.runs(), candidates.levels()), {}, {}};
  std::vector<Standing> standings = score().keep_highest(parent.array(), candidates);
  narrow_by_shares(parent.array(), candidates, standings);
  if (candidates.empty()) return children;

  // Two children that both pass are isomorphic only by a map that keeps the new column, so orbits tell them apart.
  const std::vector<Parent::Sibling> siblings = parent.one_of_each_orbit(candidates);
  const bool extended = parent.array().columns() + 1 < max_columns_;
  children.scores.reserve(siblings.size());
  children.groups.reserve(extended ? siblings.size() : 0);
  // They keep their memory from one parent to the next.
  thread_local Array child;
  thread_local std::vector<int> tied;
  bool copied = false;
  std::size_t kept = 0;
  Word* const columns = children.columns.extend(siblings.size()).data();
  for (const auto [place, rigid] : siblings) {
    const Column column = candidates[place];
    std::optional<RunGroup> group;
    bool keeps_last = true;  // Whether every automorphism of the child keeps the new column.
    if (standings[place].ties != 0) {
      parent.stop().throw_if_requested();
      if (!std::exchange(copied, true)) child = parent.array();
      child.append(candidates.levels(), column);
      write_tied_columns(child, standings[place], tied);
      const bool won = wins_tie(child, tied, parent, extended ? &group : nullptr);
      child.remove_last();
      if (!won) continue;
      keeps_last = tied.empty();
    }
    for (std::size_t word = 0; word < column.size(); ++word) columns[kept * column.size() + word] = column[word];
    ++kept;
    children.scores.push_back(standings[place].score);
    if (!extended) continue;
    // An automorphism that keeps the new column is one of the parent.
    if (!group && keeps_last && rigid && !parent.forms().has_twin_levels(column)) group.emplace();
    children.groups.push_back(std::move(group));
  }
  children.columns.truncate(kept);
  return children;
}

}  // namespace oasolve
