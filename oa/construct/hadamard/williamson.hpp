#pragma once

#include "oa/construct/hadamard/hadamard.hpp"

namespace oasolve {

/// Whether the order is four times an odd number up to 29. For all of those the search below is quick and succeeds.
bool has_williamson(int order);

/// Williamson's (1944) matrix from four symmetric circulants with A² + B² + C² + D² = NI, which are found by search.
Hadamard williamson(int order);

}  // namespace oasolve
