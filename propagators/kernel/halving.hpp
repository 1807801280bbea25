#pragma once

#include <memory>

#include "oasolve/constraint.hpp"

/// The even split of even_split.hpp, tuned for a two-level column of a two-level parent with at most 64 runs.
namespace oasolve {

bool suits_halving(const Array& parent, int size);
std::unique_ptr<const Prepared> prepare_halving(const Array& parent, int size);

}  // namespace oasolve
