#pragma once

#include "oasolve/array.hpp"

namespace oasolve {

/// Whether latin_pair() takes the order. It takes all from 10 to 194 that are twice an odd number, which no product of
/// fields gives, and those of the form 3m + 1 for a power m of an odd prime.
bool has_latin_pair(int order);

/// The OA(n², 4, n, 2) of two orthogonal Latin squares of such an order: row, column and the two entries.
Array latin_pair(int order);

}  // namespace oasolve
