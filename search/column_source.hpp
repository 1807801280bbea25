#pragma once

#include <memory>

#include "oasolve/constraint.hpp"
#include "search/parent.hpp"

namespace oasolve {

/// Choices that change the work of a search, and never the classes that it finds.
struct Route {
  SymmetryBreaking symmetry = SymmetryBreaking::orbital;
  bool reuse = true;
};

/// The admissible new columns of one parent.
struct Admissible {
  /// Distinct normal forms, at least one from each orbit of columns that satisfy all constraints.
  ColumnList candidates;

  /// If `listed`: every column that satisfies the hereditary constraints and whose levels first appear in order.
  /// A child breaks its parent's symmetry, so nothing less would do for the descendants.
  ColumnList list;
  bool listed = false;
};

/// Finds a parent's columns, by Gecode or in the list of its own parent: what suits a child has suited the parent.
class ColumnSource {
 public:
  ColumnSource(Constraints constraints, Route route);

  /// `inherited` is the list of the parent without its last column, if there is one with the right levels.
  /// `wants_list` says that descendants could use one. `found` may borrow from `inherited`; its memory is reused.
  void find(Parent& parent, const ColumnList* inherited, bool wants_list, Admissible& found) const;

  /// Narrows columns that suit the array without its last column to those that suit it, by the hereditary constraints.
  void filter(const Array& array, ColumnList& columns, Work& work) const;

  /// Narrows columns that suit the array by the hereditary constraints to those that meet the others too.
  void filter_by_others(const Array& array, ColumnList& columns) const;

  /// The highest order of the pattern that the hereditary constraints settle.
  [[nodiscard]] int settled_order() const { return filters_.front()->settled_order(); }

  /// How many labelled columns are admissible. All constraints must be hereditary.
  static BigInt count_labelled(Parent& parent, const Admissible& found);

  /// Fills the list from candidates that meet every orbit. False if it would have more than `most` columns.
  static bool make_list(Parent& parent, Admissible& found, double most);

 private:
  void solve(Parent& parent, bool wants_list, Admissible& found) const;
  bool solve_with(Parent& parent, const Constraints& constraints, double max_listed, ColumnList& normal_forms) const;

  Constraints all_;  ///< The hereditary ones first.
  Constraints hereditary_;
  Constraints filters_;  ///< The same, with those first that settle more of the pattern, and so discard more.
  Route route_;
};

/// The order in which a ColumnSource counts the constraints' work.
Constraints hereditary_first(Constraints constraints);

}  // namespace oasolve
