#pragma once

#include <functional>
#include <span>

#include "oa/random.hpp"

namespace oasolve {

/// Draws one symmetry, and visits some fractions that have it: either of resolution V and as wide as can be, or of
/// resolution IV with few words of length 4. They have up to `max_columns` columns.
void visit_orbit_unions(int runs, int max_columns, RandomGenerator& random,
                        const std::function<void(std::span<const int>)>& visit);

}  // namespace oasolve
