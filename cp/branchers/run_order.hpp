#pragma once

#include <optional>
#include <vector>

#include "cp/branchers/column_order.hpp"
#include "oasolve/stop.hpp"
#include "symmetry/group.hpp"

namespace oasolve {

/// An order of the parent's runs in which a new column soon differs from its images under H, so that OrbitLeader needs
/// few comparisons. Equal runs stay together. Gives nothing if more than about `max_ties` images would tie at once.
std::optional<std::vector<int>> order_with_few_ties(Group h, const ColumnOrder& order, int runs, int levels,
                                                    double max_ties, const Stop& stop);

}  // namespace oasolve
