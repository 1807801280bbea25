#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/detail/exact.hpp"

namespace oasolve {

/// N²A_1, ..., N²A_k: the generalized word length pattern in integers. Less, lexicographically, is better.
using ScaledGwp = std::vector<BigInt>;

/// The exact pattern of any array, mixed levels included (Xu and Wu 2001).
ScaledGwp scaled_gwp(const Array& array);

/// n_0, ..., n_k: the ordered pairs of runs, a run with itself too, that differ in 0, ..., k columns.
std::vector<std::int64_t> pairs_at_distance(const Array& array);

/// The largest t such that any t columns show each combination of levels equally often.
int strength(const Array& array);
int strength(const ScaledGwp& pattern);

/// The sum over the runs of the product of the given two-level columns, with level 0 as +1 and level 1 as -1.
int j_characteristic(const Array& array, std::span<const int> columns);

}  // namespace oasolve
