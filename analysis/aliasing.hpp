#pragma once

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

/// Figures that look at every set of columns of one size. They throw Stopped on request.
namespace oasolve {

JFrequencies j_frequencies(const Array& array, int order, const Stop& stop);

/// With R = strength + 1 and two levels, R + 1 - max |J| / N over the sets of R columns (Deng and Tang 1999). For any
/// levels, R + 1 - max sqrt(a / (s - 1)), where a is the set's own A_R and s its least level count (Grömping and Xu
/// 2014).
Resolution generalized_resolution(const Array& array, int strength, const Stop& stop);

}  // namespace oasolve
