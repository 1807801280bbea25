#pragma once

#include <cstdint>

#include "propagators/lattice/tree.hpp"

namespace oasolve {

class ColumnSpace;

namespace lattice {

/// Which of the columns that have a solution's counts are solutions of the space.
enum class Arrangement { any, rising };

/// Posts orthogonality on the open runs of the tree's system; the caller fixes the others.
/// The tree must outlive the space and its clones.
void post(ColumnSpace& space, const Tree& tree, Arrangement arrangement);

/// Posts the brancher of that propagator. With Arrangement::any it leaves the order inside equal runs to a later one.
void branch(ColumnSpace& space);

/// For a search that limits its nodes, so that each costs little. Does nothing to a space without the propagator.
void shorten_walks(ColumnSpace& space);

/// Makes that brancher take its alternatives in a random order, after short walks. Likewise.
void shuffle(ColumnSpace& space, std::uint64_t seed);

}  // namespace lattice
}  // namespace oasolve
