#pragma once

#include "cp/engine.hpp"
#include "search/parent.hpp"

namespace oasolve {

/// Solves the parent's Gecode model, and leaves the distinct normal forms of its columns in `normal_forms`.
/// `go_on` sees each one as it comes. False if that or `max_nodes` ended the search; throws Stopped.
bool solve_for_normal_forms(Parent& parent, const Constraints& constraints, SymmetryBreaking symmetry,
                            ColumnList& normal_forms, const ColumnModel::Visitor& go_on,
                            std::uint64_t max_nodes = no_node_limit);

}  // namespace oasolve
