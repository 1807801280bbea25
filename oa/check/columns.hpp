#pragma once

#include <cstdint>

#include "oa/check/checker.hpp"

namespace oasolve::check {

/// Every column with `new_levels` levels that keeps the strength, in lexicographic order, by plain backtracking.
/// The rows have that strength. For small arrays only; it stops after `most` columns.
std::vector<std::vector<int>> orthogonal_columns(const Rows& rows, const std::vector<int>& levels, int strength,
                                                 int new_levels, std::size_t most = SIZE_MAX);

}  // namespace oasolve::check
