#pragma once

#include <cstdint>
#include <memory>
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
  /// What the criterion makes of `array`. Both are empty for the GWP alone.
  std::shared_ptr<const ArrayFigures> figures = {};
  SortKey key = {};

  /// Throws Stopped, and then nothing has changed.
  void add(const Array& candidate, const Criterion& by = {}, const Stop* stop = nullptr);
  void merge(Best other);

  /// As Criterion::compare() orders the arrays. Neither is empty.
  [[nodiscard]] std::weak_ordering compare(const Best& other) const;

  /// Whether the array is as good as these, and no better.
  [[nodiscard]] bool ties_with(const Array& other) const;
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
