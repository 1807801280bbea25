#pragma once

#include <functional>

#include "oasolve/stop.hpp"

namespace oasolve {

/// Of a symmetric, positive semidefinite matrix, by Cholesky's method. A pivot that is not above `min_pivot` counts as
/// 0, which gives minus infinity. Throws Stopped on request.
double log_determinant(int size, const std::function<double(int, int)>& entry, double min_pivot, const Stop& stop);

}  // namespace oasolve
