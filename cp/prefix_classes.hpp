#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "cp/branchers/column_order.hpp"
#include "cp/prefix.hpp"
#include "oasolve/stop.hpp"
#include "symmetry/nauty.hpp"

namespace oasolve {

/// The number of different levels in a prefix.
int levels_used(const Prefix& prefix);

/// Whether no renaming of the levels makes the prefix lexicographically less, once equal runs are sorted again.
bool has_least_names(const Prefix& prefix, const ColumnOrder& order, int levels);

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
