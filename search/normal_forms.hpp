#pragma once

#include "cp/problem.hpp"
#include "search/parent.hpp"

namespace oasolve {

/// Solves for the parent's new column, and leaves the distinct normal forms of its columns in `normal_forms`.
/// `go_on` sees each one as it comes. False if that or `max_nodes` ended the search; throws Stopped.
bool solve_for_normal_forms(Parent& parent, const Problem& problem, ColumnList& normal_forms,
                            const ColumnSolver::Visitor& go_on, std::uint64_t max_nodes = ColumnSolver::no_node_limit);

}  // namespace oasolve
