#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// Figures that look at every set of columns of one size. They throw Stopped on request.
namespace oasolve {

/// How many sets of `order` two-level columns have each |J|.
struct JFrequencies {
  struct Count {
    int j = 0;
    std::int64_t sets = 0;
    friend bool operator==(const Count&, const Count&) = default;
  };

  int order = 0;
  std::vector<Count> counts;  ///< The values that occur, by falling |J|.
};

JFrequencies j_frequencies(const Array& array, int order, const Stop& stop);

struct Resolution {
  double value = 0;          ///< Infinite for a full factorial.
  std::vector<int> columns;  ///< The first of the most aliased sets.
};

/// With R = strength + 1 and two levels, R + 1 - max |J| / N over the sets of R columns (Deng and Tang 1999). For any
/// levels, R + 1 - max sqrt(a / (s - 1)), where a is the set's own A_R and s its least level count (Grömping and Xu
/// 2014).
Resolution generalized_resolution(const Array& array, int strength, const Stop& stop);

}  // namespace oasolve
