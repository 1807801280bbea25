#pragma once

#include "cp/column_model.hpp"

namespace oasolve {

enum class SearchEnd { exhausted, visitor, node_limit };

inline constexpr std::uint64_t no_node_limit = ~std::uint64_t{0};

/// Runs Gecode's depth-first search on a space with its branchers, and says what ended it.
/// Throws Stopped, and std::bad_alloc in place of Gecode's own exception.
SearchEnd search_columns(std::unique_ptr<ColumnSpace> space, std::uint64_t max_nodes, const Stop& stop,
                         SolverStatistics& statistics, const ColumnModel::Visitor& visit);

}  // namespace oasolve
