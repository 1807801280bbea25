#pragma once

#include <memory>

#include "oasolve/constraint.hpp"

namespace oasolve {

/// The propagator that wants no column to have a larger share of N²A_(t+1) than the new one. Ties pass. It is null
/// where it does not pay: with more than two levels, and for a wide parent, whose search meets mostly dead ends.
std::unique_ptr<const Prepared> prepare_largest_share(const Array& parent, int strength, int levels);

}  // namespace oasolve
