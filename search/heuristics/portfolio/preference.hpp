#pragma once

#include "analysis/aliasing.hpp"
#include "analysis/criterion.hpp"

namespace oasolve {

/// An array, with all that a Preference compares.
struct Candidate {
  Array array;
  ScaledGwp pattern;
  SortKey key = {};
  WorstAliasing aliasing = {};
};

/// The order of the arrays of one size in a search: by the criterion, then by the pattern, then by the highest
/// generalized resolution, and then by the fewest sets of columns that reach it. The criterion "resolution" puts those
/// last two first.
class Preference {
 public:
  explicit Preference(Criterion criterion = {})
      : criterion_(std::move(criterion)), resolution_first_(criterion_.name() == "resolution") {}

  [[nodiscard]] bool pattern_first() const { return criterion_.is_gwp(); }

  /// Fills in the key and the aliasing, and returns an estimate of that work. Where the sets of columns are too many,
  /// ties of the pattern stay ties. Throws Stopped.
  double rate(Candidate& candidate, const Stop& stop) const;

  /// The better is less.
  [[nodiscard]] std::partial_ordering compare(const Candidate& a, const Candidate& b) const;

  /// Whether rate() tells arrays with the pattern of this one apart.
  [[nodiscard]] static bool can_break_ties(const Candidate& candidate);

 private:
  Criterion criterion_;
  bool resolution_first_;
};

}  // namespace oasolve
