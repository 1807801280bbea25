#include "propagators/lattice/frame.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace oasolve::lattice {
namespace {

/// Gram–Schmidt. On a reduced basis the plain form is accurate enough.
void find_axes(Frame& frame) {
  const int width = frame.vectors.width();
  for (int row = 0; row <= frame.dimension; ++row) {
    double* axis = frame.axes[row];
    std::copy_n(frame.vectors[row], width, axis);
    for (int before = 0; before < row; ++before) {
      frame.steps[row][before] = dot(frame.vectors[row], frame.axes[before], width);
      add_multiple(axis, axis, -frame.steps[row][before], frame.axes[before], width);
    }
    const double length = std::sqrt(dot(axis, axis, width));
    const double inverse = row == frame.dimension && length < 0.01 ? 0 : 1 / length;
    for (int g = 0; g < width; ++g) axis[g] *= inverse;
    frame.steps[row][row] = dot(frame.vectors[row], axis, width);
  }
}

}  // namespace

Frame::Frame(const CountSystem& system, const Lattice& lattice, std::span<const double> scales)
    : dimension(lattice.dimension()),
      vectors(dimension + 1, system.planes() * system.sets()),
      axes(dimension + 1, system.planes() * system.sets()),
      steps(dimension + 1, dimension + 1) {
  const int sets = system.sets();
  const double levels = system.levels;
  for (int set = 0; set < sets; ++set) squared_radius += scales[set] * scales[set] * squared_reach(system, set);
  for (int first = 0; first < system.planes() * sets; first += sets) {
    for (int row = 0; row < dimension; ++row) {
      for (int set = 0; set < sets; ++set) vectors[row][first + set] = scales[set] * lattice.basis[row][first + set];
    }
    for (int set = 0; set < sets; ++set) {
      vectors[dimension][first + set] =
          scales[set] * (levels * lattice.origins[0][first + set] - system.size(set)) / levels;
    }
  }
  vectorised([&] { find_axes(*this); });
}

double Frame::nodes_in_ball() const {
  if (room() < 0) return 0;
  const double radius = std::sqrt(room());
  double nodes = 1;
  double at_depth = 1;
  double growth = 2;  // The volume of the unit ball of `depth` dimensions, over that of one dimension less.
  for (int depth = 1; depth <= dimension; ++depth) {
    at_depth = std::min(at_depth * growth * radius / steps[dimension - depth][dimension - depth], 1e200);
    nodes += at_depth;
    growth = 2 * std::numbers::pi / (depth + 1) / growth;
  }
  return nodes;
}

}  // namespace oasolve::lattice
