#pragma once

#include <span>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// An array from each construction that gives this many runs and has columns with this many levels; all have
/// strength 2 or more. Those of Addelman and Kempthorne come with their extra two-level column, as in L18.
/// With more than two levels, arrays of fewer runs are replicated. Empty if there is nothing.
std::vector<Array> constructed_arrays(int runs, int levels);

/// For columns with these levels: composed arrays (see Composer) with as many of them, from the first on, as can be had
/// at strength 2 and at the strength given, unless the arrays above have as many; then those, for the largest count.
/// Throws Stopped.
std::vector<Array> constructed_arrays(int runs, std::span<const int> levels, int strength, const Stop* stop = nullptr);

/// How many of the wanted level counts, from the first on, different columns of the array can supply.
/// With no level counts, all its columns count.
int columns_supplied(const Array& array, std::span<const int> wanted);

}  // namespace oasolve
