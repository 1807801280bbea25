#pragma once

#include "design/blocks.hpp"

namespace oasolve {

/// Moves runs between the blocks until the copies of each treatment (combination of levels) lie in them as evenly as
/// a short search can make it. The effects of up to `order` factors stay as nearly orthogonal to the blocks as they
/// were. Blocks that are even already stay as they are. Throws Stopped.
Blocks spread_treatments(const Array& array, Blocks blocks, int order, const Stop& stop);

}  // namespace oasolve
