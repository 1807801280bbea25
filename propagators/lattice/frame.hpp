#pragma once

#include <span>
#include <vector>

#include "propagators/lattice/basis/reduction.hpp"
#include "propagators/lattice/count_system.hpp"

namespace oasolve::lattice {

/// The lattice as seen from the middle of the box of the counts, in nearly orthonormal axes.
///
/// Counts x become the point v with v_g = scale_g·(x_g - size_g/s), and all true counts lie in the ball |v| ≤ radius.
/// Axis i < D is the direction that basis vector i adds to those before it. Axis D points from the middle to the
/// plane of the lattice; it is zero if the middle lies about in that plane. Nothing here is assumed to be accurate:
/// margins.hpp measures how good it is.
struct Frame {
  /// `scales` has one entry for each set.
  Frame(const CountSystem& system, const Lattice& lattice, std::span<const double> scales);

  /// About the number of nodes in the ball, by the volumes of its projections.
  [[nodiscard]] double nodes_in_ball() const;

  /// What the ball's squared radius leaves for the plane of the lattice.
  [[nodiscard]] double room() const {
    return squared_radius - steps[dimension][dimension] * steps[dimension][dimension];
  }

  int dimension;
  double squared_radius = 0;
  Matrix vectors;  ///< The basis vectors, scaled, and in row D the point of the origin.
  Matrix axes;
  Matrix steps;  ///< steps[j][i] is vectors[j] along axes[i], for i ≤ j. The rest is zero.
};

/// The greatest squared length that a set adds to a point, at a scale of 1.
inline double squared_reach(const CountSystem& system, int set) {
  const double size = system.size(set);
  return size * size * system.planes() * (system.levels - 1) / (system.levels * system.levels);
}

}  // namespace oasolve::lattice
