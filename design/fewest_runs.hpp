#pragma once

#include "design/designer.hpp"

/// The choice of the size.
namespace oasolve {

/// The least size from `from` on that is not proved impossible in a moment, or `to` if all below that are.
int first_open_size(const DesignSearch& search, int from, int to);

/// With the fewest runs from `min_runs` on that it can reach. Below the first size that is at hand, it searches the
/// open sizes as design_with_runs() does.
std::optional<Design> design_with_fewest_runs(const DesignSearch& search, int min_runs);

}  // namespace oasolve
