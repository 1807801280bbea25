#pragma once

#include <functional>

#include "oa/check/checker.hpp"
#include "oasolve/stop.hpp"

namespace oasolve::check {

/// Visits every column with `new_levels` levels that keeps the strength, by plain backtracking, until `go_on` returns
/// false. The rows have that strength. Each run tries the levels in cyclic order from its entry in `first`, so with
/// zeros there the order is lexicographic. Throws Stopped.
void for_each_orthogonal_column(const Rows& rows, const std::vector<int>& levels, int strength, int new_levels,
                                const std::vector<int>& first, const Stop& stop,
                                const std::function<bool(const std::vector<int>&)>& go_on);

/// All of them, in lexicographic order. For small arrays only.
std::vector<std::vector<int>> orthogonal_columns(const Rows& rows, const std::vector<int>& levels, int strength,
                                                 int new_levels, const Stop& stop = Stop());

}  // namespace oasolve::check
