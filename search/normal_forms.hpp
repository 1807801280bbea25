#pragma once

#include <algorithm>

#include "cp/problem.hpp"
#include "cp/solver_choice.hpp"
#include "search/parent.hpp"

namespace oasolve {

/// Appends the normal form of a new column for the parent, and returns it.
inline Column add_normal_form(Parent& parent, Column column, ColumnList& normal_forms) {
  const std::span<Word> normal = normal_forms.extend(1);
  std::ranges::copy(column, normal.begin());
  parent.forms().normalise(normal);
  return normal;
}

/// Solves for the parent's new column, and leaves the distinct normal forms of its columns in `normal_forms`.
/// `go_on` sees each one as it comes. False if that or `max_nodes` ended the search. Throws Stopped, for the parent's
/// stop or for the one given in its place.
inline bool solve_for_normal_forms(Parent& parent, const Problem& problem, ColumnList& normal_forms,
                                   const ColumnSolver::Visitor& go_on,
                                   std::uint64_t max_nodes = ColumnSolver::no_node_limit, const Stop* stop = nullptr) {
  normal_forms.reset(parent.array().runs(), parent.new_levels());
  const auto take = [&](Column column) { return go_on(add_normal_form(parent, column, normal_forms)); };
  ColumnSolver::Generators h;
  if (problem.setup().symmetry != SymmetryBreaking::none) h = parent.group().h.generators();
  const auto solver = make_column_solver(problem, parent.array(), parent.new_levels(), parent.work().solver);
  const bool complete = solver->solve(h, max_nodes, stop != nullptr ? *stop : parent.stop(), take);
  normal_forms.sort_unique();
  return complete;
}

}  // namespace oasolve
