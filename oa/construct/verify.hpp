#pragma once

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// The check of constructed arrays, which may be very long or very wide. It looks only at the entries.
/// Both functions throw CheckError if the strength is below the promised one, and Stopped on request.
namespace oasolve {

/// The exact strength.
int verified_strength(const Array& array, int promised, const Stop* stop = nullptr);

void require_strength(const Array& array, int promised, const Stop* stop = nullptr);

}  // namespace oasolve
