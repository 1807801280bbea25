// Eigen is slow to compile, so no other file includes it.

#include "analysis/determinant.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <Eigen/Cholesky>

namespace oasolve {
namespace {

/// The lower triangle holds L, where LL' is the matrix.
std::optional<Eigen::MatrixXd> cholesky_factor(int size, const std::function<double(int, int)>& entry, double min_pivot,
                                               const Stop& stop) {
  using Block = Eigen::Ref<Eigen::MatrixXd>;
  Eigen::MatrixXd matrix(size, size);
  for (int column = 0; column < size; ++column) {
    stop.throw_if_requested();
    for (int row = column; row < size; ++row) matrix(row, column) = entry(row, column);
  }
  // Eigen cannot be stopped, so it gets a large matrix in panels that take a fraction of a second each.
  const int panel = std::max(1, 500'000'000 / std::max(size, 1) / std::max(size, 1));
  for (int start = 0; start < size; start += panel) {
    stop.throw_if_requested();
    const int width = std::min(panel, size - start);
    const int rest = size - start - width;
    Block corner = matrix.block(start, start, width, width);
    const Eigen::LLT<Block> factor(corner);
    if (factor.info() != Eigen::Success) return std::nullopt;
    for (int i = 0; i < width; ++i) {
      if (corner(i, i) * corner(i, i) <= min_pivot) return std::nullopt;
    }
    if (rest == 0) break;
    Block below = matrix.block(start + width, start, rest, width);
    factor.matrixU().solveInPlace<Eigen::OnTheRight>(below);
    matrix.bottomRightCorner(rest, rest).selfadjointView<Eigen::Lower>().rankUpdate(below, -1);
  }
  return matrix;
}

}  // namespace

double log_determinant(int size, const std::function<double(int, int)>& entry, double min_pivot, const Stop& stop) {
  const std::optional<Eigen::MatrixXd> factor = cholesky_factor(size, entry, min_pivot, stop);
  if (!factor) return -std::numeric_limits<double>::infinity();
  double sum = 0;
  for (int i = 0; i < size; ++i) sum += 2 * std::log((*factor)(i, i));
  return sum;
}

std::optional<CholeskyFigures> cholesky_figures(int size, const std::function<double(int, int)>& entry,
                                                const Stop& stop) {
  const std::optional<Eigen::MatrixXd> factor = cholesky_factor(size, entry, 0, stop);
  if (!factor) return std::nullopt;
  // The trace of the inverse is the sum of squares of L's inverse, whose columns come by forward substitution.
  CholeskyFigures figures;
  Eigen::VectorXd rest(size);
  for (int column = 0; column < size; ++column) {
    stop.throw_if_requested();
    figures.log_pivots.push_back(2 * std::log((*factor)(column, column)));
    rest.setZero();
    rest(column) = 1;
    for (int row = column; row < size; ++row) {
      const double value = rest(row) / (*factor)(row, row);
      figures.inverse_trace += value * value;
      if (value != 0) rest.tail(size - row - 1) -= value * factor->col(row).tail(size - row - 1);
    }
  }
  return figures;
}

}  // namespace oasolve
