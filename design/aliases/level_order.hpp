#pragma once

#include <optional>
#include <span>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"
#include "oasolve/types/factor.hpp"

namespace oasolve {

/// Permutes the levels of numeric factors with three or more, so that linear effects are correlated as little as a
/// short search can make them with linear-by-linear interactions. The array has strength 2, and stays in its class.
/// Gives the largest such correlation; nothing if there is no such factor, or too many. The stop only ends the search.
std::optional<double> order_numeric_levels(Array& array, std::span<const NamedFactor> factors, const Stop& stop);

}  // namespace oasolve
