#pragma once

#include "cp/problem.hpp"
#include "search/parent.hpp"
#include "search/solve_limit.hpp"

namespace oasolve {

/// The admissible new columns of one parent.
struct Admissible {
  /// Distinct normal forms, at least one from each orbit of columns that satisfy all constraints.
  ColumnList candidates;

  /// If `listed`: every column that satisfies the hereditary constraints and whose levels first appear in order.
  /// A child breaks its parent's symmetry, so nothing less would do for the descendants.
  ColumnList list;
  bool listed = false;
};

/// Finds a parent's columns, by a solver or in the list of its own parent: what suits a child has suited the parent.
class ColumnSource {
 public:
  /// A list may take this many words.
  static constexpr double max_list_words = 2e6;

  /// With `largest_share`, the candidates of a solve that makes no list may lack what Problem::want_largest_share()
  /// says.
  explicit ColumnSource(const Problem& problem, bool largest_share = false);

  [[nodiscard]] const Problem& problem() const { return all_; }
  /// The problem with its hereditary constraints alone.
  [[nodiscard]] const Problem& hereditary() const { return hereditary_; }

  /// `inherited` is the list of the parent without its last column, if there is one with the right levels.
  /// `wants_list` says that descendants could use one. `found` may borrow from `inherited`; its memory is reused.
  /// False if a solve reached the limit, and then `found` means nothing.
  bool find(Parent& parent, const ColumnList* inherited, bool wants_list, Admissible& found,
            const SolveLimit& limit = {}) const;

  /// Makes the list if it is short enough to pay. The candidates meet every orbit under the hereditary constraints.
  static void try_list(Parent& parent, Admissible& found);

  /// Narrows columns that suit the array without its last column to those that suit it, by the hereditary constraints.
  void filter(const Array& array, ColumnList& columns, Work& work) const;

  /// Narrows columns that suit the array by the hereditary constraints to those that meet the others too.
  void filter_by_others(const Array& array, ColumnList& columns) const;

  /// The highest order of the pattern that the hereditary constraints settle.
  [[nodiscard]] int settled_order() const { return hereditary_.settled_order(); }

  /// How many labelled columns are admissible.
  BigInt count_labelled(Parent& parent, const Admissible& found) const;

  /// Fills the list from candidates that meet every orbit. False if it would have more than `max_length` columns.
  static bool make_list(Parent& parent, Admissible& found, double max_length);

 private:
  bool solve(Parent& parent, bool wants_list, Admissible& found, const SolveLimit& limit, const Stop& stop) const;

  Problem all_;
  Problem hereditary_;
  Constraints
      filters_;  ///< The hereditary ones. Those come first that settle more of the pattern, and so discard more.
};

}  // namespace oasolve
