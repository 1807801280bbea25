#pragma once

#include "search/column_source.hpp"
#include "search/heuristics/starts.hpp"

namespace oasolve {

/// An estimate of work, in units of about a nanosecond. It steers forward search in place of a clock.
using Cost = double;

/// New columns for forward search, as many as a budget allows. They all come from the problem's solver: by filtering
/// the list of an ancestor, by solving to the end, or else by sampling.
class ColumnFinder {
 public:
  /// `start` outlives the finder.
  ColumnFinder(const Problem& problem, Start& start);

  /// The parent has its equal runs next to each other, and so has its child by any of the candidates.
  /// `inherited` is as for ColumnSource::find(). The result is good until the next call.
  const Admissible& find(const Array& parent, int levels, const ColumnList* inherited, Cost budget);

  /// Up to `count` columns by random branching with restarts, and no list.
  const Admissible& sample(const Array& parent, int levels, int count, Cost budget);

  /// For each of the columns, its child's room: how many columns of the parent's list the child can still take.
  std::vector<std::int64_t> rooms(Array parent, const ColumnList& list, const ColumnList& columns);

  /// Of filtering the list once.
  [[nodiscard]] static Cost filter_cost(const ColumnList& list);

  /// The fewest columns of a parent that got a list, or 0.
  [[nodiscard]] int min_listed() const { return min_listed_; }

  /// How often the budget ended before there was any column, or a proof that there is none.
  [[nodiscard]] int times_given_up() const { return times_given_up_; }

  /// All work so far.
  [[nodiscard]] Cost spent() const { return spent_; }

 private:
  [[nodiscard]] bool worth_solving(int columns, Cost budget);
  bool solve(Parent& parent, Cost budget);
  [[nodiscard]] Cost node_cost(const Array& parent, int levels) const;

  ColumnSource source_;
  Start& start_;
  Admissible found_;
  ColumnList scratch_;
  Work work_;
  Cost spent_ = 0;
  int min_listed_ = 0;
  int times_given_up_ = 0;
  int unsolved_columns_ = 0;  ///< Parents with no more columns than this
  Cost unsolved_budget_ = 0;  ///< are thought to need more than this.
};

}  // namespace oasolve
