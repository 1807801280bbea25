#pragma once

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

/// Whether all runs have the same level in the column.
bool is_constant(const Array& array, int column);

/// Throws Stopped on request.
Imbalances find_imbalances(const Array& array, std::size_t max_pairs, const Stop* stop = nullptr);

}  // namespace oasolve
