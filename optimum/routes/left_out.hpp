#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// Small sets of the columns of a two-level orthogonal array with at most 32 runs. A set is a mask of up to 7 bits.
namespace oasolve {

/// N²A_j of the columns of a set, at place j.
using SetPattern = std::array<std::int64_t, 8>;
SetPattern pattern_of(const Array& array, Word set);

/// All sets of that size whose N²A_3 is the array's greatest, unless that is below `heaviest`, which it raises.
std::vector<Word> heaviest_sets(const Array& array, int size, std::atomic<std::int64_t>& heaviest);

/// One of the sets from each orbit under the automorphisms of the array, which has no equal runs.
std::vector<Word> one_of_each_orbit(const Array& array, const std::vector<Word>& sets, const Stop& stop);

}  // namespace oasolve
