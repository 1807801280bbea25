#pragma once

#include "oasolve/array.hpp"

namespace oasolve {

/// With 4096 runs, the OA(4096,64,2,5) of the Kerdock code; with 2048, its shortening OA(2048,63,2,4).
Array kerdock(int runs);

}  // namespace oasolve
