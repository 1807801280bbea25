#pragma once

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"
#include "oasolve/types/departure.hpp"

namespace oasolve {

/// Every level occurs in its column. Throws Stopped on request.
Departure departure_of(const Array& array, const Stop& stop = Stop());

}  // namespace oasolve
