#pragma once

#include "oasolve/bits.hpp"

/// Makes a partition of a graph's vertices equitable, in place of nauty's own procedure and under its conventions.
///
/// nauty counts the neighbours of one vertex at a time. Here the cells are masks, and the rows of a cell's vertices are
/// added up as binary numbers, one in each bit position. Each binary digit then splits a cell in one step.
namespace oasolve {

inline constexpr int max_refined_vertices = 4 * word_bits;

/// nauty's nested partitions. A cell is known by the place of its first vertex.
struct Partition {
  int* vertices;  ///< Cell after cell.
  int* ends;      ///< A cell ends at each place where this is at most `level`.
  int level;
  int* cells;  ///< Their number.
};

/// `matrix` has a row of whole words for each vertex, and `active` holds the cells that may still split others. In
/// both the highest bit of a word comes first. Returns a label-free hash of what was done.
std::uint64_t refine(const Word* matrix, int vertices, const Partition& partition, const Word* active);

}  // namespace oasolve
