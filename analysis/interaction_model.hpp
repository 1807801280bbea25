#pragma once

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

/// The columns of the model matrix for factors with these levels.
std::int64_t interaction_parameters(std::span<const int> levels);

/// An effect in each run, in integers.
struct Contrast {
  std::vector<int> entries;
  double mean_square = 1;  ///< Over the levels, or their combinations.
};

/// Helmert's contrasts of one column: each level against those below it.
std::vector<Contrast> main_effect(const Array& array, int column);

/// About how many steps interaction_model() takes.
double interaction_model_steps(const Array& array);

/// Takes the cube of the lesser of runs and parameters in time, and its square in memory. Throws Stopped on request.
InteractionModel interaction_model(const Array& array, const Stop& stop);

}  // namespace oasolve
