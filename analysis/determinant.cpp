// Eigen is slow to compile, so no other file includes it.

#include "analysis/determinant.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <Eigen/Cholesky>

namespace oasolve {

double log_determinant(int size, const std::function<double(int, int)>& entry, double min_pivot, const Stop& stop) {
  constexpr double of_zero = -std::numeric_limits<double>::infinity();
  using Block = Eigen::Ref<Eigen::MatrixXd>;
  Eigen::MatrixXd matrix(size, size);
  for (int column = 0; column < size; ++column) {
    stop.throw_if_requested();
    for (int row = column; row < size; ++row) matrix(row, column) = entry(row, column);
  }
  // Eigen cannot be stopped, so it gets a large matrix in panels that take a fraction of a second each.
  const int panel = std::max(1, 500'000'000 / std::max(size, 1) / std::max(size, 1));
  double sum = 0;
  for (int start = 0; start < size; start += panel) {
    stop.throw_if_requested();
    const int width = std::min(panel, size - start);
    const int rest = size - start - width;
    Block corner = matrix.block(start, start, width, width);
    const Eigen::LLT<Block> factor(corner);
    if (factor.info() != Eigen::Success) return of_zero;
    for (int i = 0; i < width; ++i) {
      if (corner(i, i) * corner(i, i) <= min_pivot) return of_zero;
      sum += 2 * std::log(corner(i, i));
    }
    if (rest == 0) break;
    Block below = matrix.block(start + width, start, rest, width);
    factor.matrixU().solveInPlace<Eigen::OnTheRight>(below);
    matrix.bottomRightCorner(rest, rest).selfadjointView<Eigen::Lower>().rankUpdate(below, -1);
  }
  return sum;
}

}  // namespace oasolve
