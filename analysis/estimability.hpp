#pragma once

#include "oasolve/array.hpp"
#include "oasolve/types/effects.hpp"

namespace oasolve {

/// `strength` and `aliasing` are those of the array, with its column of blocks if it has one.
Estimability estimability_of(const Array& array, std::optional<int> block_column, int strength,
                             const EffectAliasing& aliasing);

}  // namespace oasolve
