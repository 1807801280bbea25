#pragma once

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"
#include "oasolve/types/effects.hpp"

namespace oasolve {

/// Effects are compared among at most so many columns.
inline constexpr int max_covered_columns = 256;

/// For any array, in a few seconds at most. A column of blocks has no interactions. Throws Stopped on request.
EffectAliasing effect_aliasing(const Array& array, std::optional<int> block_column, const Stop& stop);

/// `blocks` has the block of each run, from 0. Throws Stopped on request.
BlockConfounding confounding_with_blocks(const Array& factors, std::span<const int> blocks, const Stop& stop);

/// `strength` and `aliasing` are those of the array, with its column of blocks if it has one.
Estimability estimability_of(const Array& array, std::optional<int> block_column, int strength,
                             const EffectAliasing& aliasing);

}  // namespace oasolve
