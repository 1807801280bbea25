#pragma once

#include <optional>
#include <vector>

#include "oasolve/stop.hpp"
#include "propagators/lattice/count_system.hpp"
#include "propagators/lattice/frame.hpp"

namespace oasolve::lattice {

/// A system's lattice, with the ball and the basis that make its tree small. Only speed depends on those choices.
class Shape {
 public:
  /// Takes the steps that always pay: the scales, and LLL. Nothing if the system has no solution in integers.
  /// Throws OutOfRange and Stopped, as does polish().
  static std::optional<Shape> of(CountSystem system, const Stop* stop);

  /// BKZ, if the tree is large enough to pay for it.
  void polish(const Stop* stop);

  /// About the number of nodes in the tree, if no symmetry is used.
  [[nodiscard]] double nodes() const;

  [[nodiscard]] const CountSystem& system() const { return system_; }
  [[nodiscard]] const Lattice& lattice() const { return lattice_; }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] const std::vector<double>& scales() const { return scales_; }

 private:
  Shape(CountSystem system, Lattice lattice, const Stop* stop);

  void rescale();
  void reduce(int tours, const Stop* stop);

  CountSystem system_;
  Lattice lattice_;
  std::vector<double> scales_;
  Frame frame_;
};

}  // namespace oasolve::lattice
