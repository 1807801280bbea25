#pragma once

#include <cstdint>
#include <utility>

namespace oasolve {

/// How far an array is from strength 2.
struct Departure {
  std::int64_t pairs = 0;  ///< Of columns that are not orthogonal: whose levels are not independent.
  std::pair<int, int> worst_pair;
  double worst_correlation = 0;  ///< Cramér's V, which for two levels is the size of the correlation.
  /// det(X'X / N)^(1/parameters) for the mean and the main effects, in orthonormal contrasts. It is 1 for an orthogonal
  /// array, and 0 if some main effect cannot be estimated.
  double d_efficiency = 0;
};

}  // namespace oasolve
