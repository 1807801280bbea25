#pragma once

#include <optional>

#include "oasolve/stop.hpp"
#include "propagators/lattice/basis/integer_vector.hpp"
#include "propagators/lattice/count_system.hpp"

namespace oasolve::lattice {

inline constexpr int max_dimensions = 512;

/// All integer solutions of the equalities, whatever their size or sign, laid out like Counts and with one origin.
/// Nothing if there are none. Throws OutOfRange.
std::optional<Lattice> integer_solutions(const CountSystem& system, const Stop* stop);

}  // namespace oasolve::lattice
