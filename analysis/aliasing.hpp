#pragma once

#include <cmath>
#include <compare>

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

/// Figures that look at every set of columns of one size. They throw Stopped on request.
namespace oasolve {

JFrequencies j_frequencies(const Array& array, int order, const Stop& stop);

/// With R = strength + 1 and two levels, R + 1 - max |J| / N over the sets of R columns (Deng and Tang 1999). For any
/// levels, R + 1 - max sqrt(a / (s - 1)), where a is the set's own A_R and s its least level count (Grömping and Xu
/// 2014).
Resolution generalized_resolution(const Array& array, int strength, const Stop& stop);

/// The sets of columns that set the generalized resolution. Less is better.
struct WorstAliasing {
  double resolution = 0;
  std::int64_t sets = 0;

  /// Whether the main effect of one column of such a set is completely aliased with the interaction of the others.
  [[nodiscard]] bool complete() const { return sets > 0 && resolution == std::floor(resolution); }

  friend bool operator==(const WorstAliasing&, const WorstAliasing&) = default;
  friend std::partial_ordering operator<=>(const WorstAliasing& a, const WorstAliasing& b) {
    return a.resolution != b.resolution ? b.resolution <=> a.resolution : a.sets <=> b.sets;
  }
};

WorstAliasing worst_aliasing(const Array& array, int strength, const Stop& stop);

}  // namespace oasolve
