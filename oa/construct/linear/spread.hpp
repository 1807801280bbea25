#pragma once

#include <optional>
#include <span>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// A linear array of strength 2, if a search of so many steps finds one. The runs and the falling levels are powers of
/// one prime, and meet Rao's bound. The result is always the same. Throws Stopped.
std::optional<Array> mixed_spread(int runs, std::span<const int> levels, double work, const Stop& stop);

}  // namespace oasolve
