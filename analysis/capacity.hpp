#pragma once

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

/// The estimation and information capacity (Loeppky, Sitter and Tang 2007) of the projections onto 1 to `max_columns`
/// columns, which the array must have. Throws Stopped on request.
ProjectionCapacity projection_capacity(const Array& array, int max_columns, const Stop& stop);

/// For each `max_columns` from 0 on, about how many steps that takes at most.
std::vector<double> projection_capacity_steps(const Array& array);

}  // namespace oasolve
