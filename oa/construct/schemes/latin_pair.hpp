#pragma once

#include "oasolve/array.hpp"

namespace oasolve {

/// Whether the order is 3m + 1 for a power m of an odd prime. That holds for 10, 22 and 34, which no product gives.
bool has_latin_pair(int order);

/// The OA(n², 4, n, 2) of two orthogonal Latin squares of such an order: row, column and the two entries.
Array latin_pair(int order);

}  // namespace oasolve
