#pragma once

#include <vector>

#include "oa/array.hpp"

namespace oasolve {

/// An array from each construction that gives this many runs and has columns with this many levels; all have
/// strength 2 or more. Those of Addelman and Kempthorne come with their extra two-level column, as in L18.
/// With more than two levels, arrays of fewer runs are replicated. Empty if there is nothing.
std::vector<Array> constructed_arrays(int runs, int levels);

}  // namespace oasolve
