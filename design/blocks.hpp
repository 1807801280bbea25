#pragma once

#include <optional>

#include "design/spec.hpp"
#include "search/heuristics/exchange/exchange_search.hpp"

namespace oasolve {

/// The array with a last column that splits it into the blocks of the spec; nothing if no such split was found.
/// Among those found, it confounds the blocks least with the interactions of the next order.
std::optional<Array> split_into_blocks(const Array& array, const DesignSpec& spec, const Budget& budget);

/// For each block of an experiment, the runs of the array that are made in it.
using Blocks = std::vector<std::vector<int>>;

/// How many blocks the array itself needs. What blocks and replicates have in common costs it nothing.
int blocks_of_array(int blocks, int replicates);

/// Fills the blocks with one replicate after another, and then spreads the treatments evenly over them. The design has
/// blocks_of_array() blocks, which are orthogonal to the effects of up to `order` factors. With the order 0 no run
/// leaves its block. Within each block the runs are in standard order. Throws Stopped.
Blocks assign_blocks(const Design& design, int blocks, int replicates, int order, const Stop& stop);

}  // namespace oasolve
