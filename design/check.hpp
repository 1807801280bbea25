#pragma once

#include "design/blocks.hpp"

/// The last checks of a design. They throw CheckError, and Stopped.
namespace oasolve {

/// The array itself must confirm the strength that was promised, and the one that the pattern shows.
void check_design(const Design& design, int promised_strength, const Stop& stop);

/// The blocks must hold each run `replicates` times in all. For a strength above 0, they must be equally large and
/// each have that strength.
void check_blocks(const Array& array, const Blocks& blocks, int replicates, int strength, const Stop& stop);

/// The design must have its interactions clear, and have equal whole plots that lie
/// in one block each, within which the hard factors are constant and the others balanced.
void check_restrictions(const Design& design, const Restrictions& restrictions, const Stop& stop);

}  // namespace oasolve
