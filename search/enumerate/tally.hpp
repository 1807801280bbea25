#pragma once

#include <cstdint>
#include <vector>

#include "analysis/criterion.hpp"
#include "oasolve/types/work.hpp"

namespace oasolve {

/// The best classes among those seen.
struct Best {
  std::uint64_t classes = 0;
  ScaledGwp pattern;
  Array array;  ///< The least of them entry for entry, so that the order in which they come does not matter.
  Criterion criterion = {};

  void add(const Array& candidate, const Criterion& by = {});
  void merge(Best other);

  /// Whether the array is as good as these, and no better.
  [[nodiscard]] bool ties_with(const Array& other) const { return criterion.compare(Rated(other), *this) == 0; }
};

/// What has been found with one number of columns. Tallies of disjoint parts of a search add up, in any order.
struct ColumnCountTally {
  std::uint64_t classes = 0;
  Best best;
  BigInt labelled_by_classes;  ///< The two sides of the audit.
  BigInt labelled_by_parents;
  Work work;

  void merge(ColumnCountTally other);
};

/// Indexed by the number of columns.
using Tally = std::vector<ColumnCountTally>;

void merge(Tally& sum, Tally other);

}  // namespace oasolve
