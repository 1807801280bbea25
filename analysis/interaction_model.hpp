#pragma once

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

constexpr int interaction_parameters(int columns) { return 1 + columns + columns * (columns - 1) / 2; }

/// Takes the cube of the lesser of runs and parameters in time, and its square in memory. Throws Stopped on request.
InteractionModel interaction_model(const Array& array, const Stop& stop);

}  // namespace oasolve
