#pragma once

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// A linear array with q^n runs and so many columns of q levels, such as a cap gives at strength 3. It searches until
/// it has one, always the same, or throws Stopped.
Array orbit_code(int runs, int levels, int columns, int strength, const Stop& stop);

}  // namespace oasolve
