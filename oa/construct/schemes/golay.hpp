#pragma once

#include "oasolve/array.hpp"

namespace oasolve {

/// Whether `slices` is one more than the length of a Golay pair here: a power of 2, times 1, 10 or 26.
bool has_golay_slices(int slices);

/// As many orthogonal two-level columns as there are slices, each balanced in every slice of 4 runs.
Array golay_slices(int slices);

}  // namespace oasolve
