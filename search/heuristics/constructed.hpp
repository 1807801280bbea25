#pragma once

#include <optional>
#include <span>
#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// An array of low aberration from the constructions, with its columns in the order of `levels` and at least this
/// strength; nothing if they give none. It has the highest strength that they reach in these runs, and is checked.
/// It takes some hundredths of a second, and the same request always gives the same array.
std::optional<Array> constructed_design(int runs, std::span<const int> levels, int strength);

/// The best columns with these levels that a short backward search finds in the sources. Each source has such columns.
Array best_projection(const std::vector<Array>& sources, std::span<const int> levels);

}  // namespace oasolve
