#pragma once

#include "oasolve/array.hpp"

namespace oasolve {

/// Whether the runs are 32, 64, 128 or 256.
bool has_nordstrom_robinson(int runs);

/// The OA(256,16,2,5) of the Nordstrom-Robinson code, or one of its shortenings: OA(128,15,2,4), OA(64,14,2,3) and
/// OA(32,13,2,2). Throws InputError.
Array nordstrom_robinson(int runs);

/// With 512 runs, the OA(512,20,2,5) that construction X4 (Sloane, Reddy and Chen 1972) makes of that code; with 256,
/// its shortening OA(256,19,2,4).
Array lengthened_nordstrom_robinson(int runs);

}  // namespace oasolve
