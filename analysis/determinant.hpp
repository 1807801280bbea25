#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "oasolve/stop.hpp"

namespace oasolve {

/// Of a symmetric, positive semidefinite matrix, by Cholesky's method. A pivot that is not above `min_pivot` counts as
/// 0, which gives minus infinity. Throws Stopped on request.
double log_determinant(int size, const std::function<double(int, int)>& entry, double min_pivot, const Stop& stop);

struct CholeskyFigures {
  std::vector<double> log_pivots;  ///< The first j sum to the log determinant of the first j rows and columns.
  double inverse_trace = 0;
};

/// Nothing unless the matrix is positive definite. Throws Stopped on request.
std::optional<CholeskyFigures> cholesky_figures(int size, const std::function<double(int, int)>& entry,
                                                const Stop& stop);

}  // namespace oasolve
