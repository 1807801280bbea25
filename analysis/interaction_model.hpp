#pragma once

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// The model matrix X of a two-level array in ±1: the mean, the main effects and all two-factor interactions.
struct InteractionModel {
  int parameters = 0;
  int rank = 0;
  double d_efficiency = 0;  ///< det(X'X / N)^(1/parameters), and 0 unless the rank is full.
};

constexpr int interaction_parameters(int columns) { return 1 + columns + columns * (columns - 1) / 2; }

/// Takes the cube of the lesser of runs and parameters in time, and its square in memory. Throws Stopped on request.
InteractionModel interaction_model(const Array& array, const Stop& stop);

}  // namespace oasolve
