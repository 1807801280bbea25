#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"
#include "symmetry/nauty.hpp"

namespace oasolve {

/// The levels of the first runs of a new column. It ends between two sets of equal runs, and its levels first appear
/// in rising order.
using Prefix = std::vector<Level>;

/// The number of different levels in a prefix.
int levels_used(const Prefix& prefix);

/// What nauty finds for a parent with a prefix as marks. The new levels may be renamed.
struct PrefixClass {
  PrefixClass(const Array& parent, const Prefix& prefix, const Stop& stop);

  /// Equal for two prefixes of one parent exactly when a symmetry maps one to the other.
  std::vector<Word> form;

  /// Of the subgroup of H that keeps the prefix, up to the names of its levels.
  std::vector<Permutation> generators;
};

/// Symmetries of the completions of a prefix, as permutations of the runs followed by the new levels: all changes of
/// the levels that the prefix lacks, and up to `max_count` that also involve the given permutations of the runs.
std::vector<Permutation> prefix_symmetries(const Prefix& prefix, int runs, int levels,
                                           std::span<const Permutation> generators, std::size_t max_count);

}  // namespace oasolve
