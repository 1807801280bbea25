#include "propagators/lattice/shape.hpp"

#include <algorithm>
#include <cmath>

#include "propagators/lattice/kernel.hpp"

namespace oasolve::lattice {
namespace {

/// The scales at which every set reaches equally far.
std::vector<double> even_scales(const CountSystem& system) {
  std::vector<double> scales(system.sets());
  for (int set = 0; set < system.sets(); ++set) scales[set] = 1 / std::sqrt(squared_reach(system, set));
  return scales;
}

}  // namespace

std::optional<Shape> Shape::of(CountSystem system, const Stop* stop) {
  std::optional<Lattice> lattice = integer_solutions(system, stop);
  if (!lattice) return std::nullopt;
  return Shape(std::move(system), std::move(*lattice), stop);
}

Shape::Shape(CountSystem system, Lattice lattice, const Stop* stop)
    : system_(std::move(system)),
      lattice_(std::move(lattice)),
      scales_(even_scales(system_)),
      frame_(system_, lattice_, scales_) {
  constexpr int rounds = 3;
  for (int round = 0; round < rounds && frame_.room() > 0 && frame_.dimension > 0; ++round) {
    rescale();
    if (round + 1 < rounds) frame_ = Frame(system_, lattice_, scales_);
  }
  reduce(0, stop);
}

/// Any scales give a ball round the box. The one that cuts the least volume from the plane of the lattice lets each
/// set reach as far as its leverage in that plane (Lewis weights), with a further term if the plane is off the middle.
/// This is one round of the iteration towards it.
void Shape::rescale() {
  const int dimension = frame_.dimension;
  const int sets = system_.sets();
  const double room = std::clamp(frame_.room(), 0.01 * frame_.squared_radius, frame_.squared_radius);
  std::vector<double> leverage(sets);
  for (int row = 0; row <= dimension; ++row) {
    const double weight = row < dimension ? 1 : dimension * (frame_.squared_radius - room) / room;
    for (int plane = 0; plane < system_.planes(); ++plane) {
      const double* axis = frame_.axes[row] + plane * sets;
      for (int set = 0; set < sets; ++set) leverage[set] += weight * axis[set] * axis[set];
    }
  }
  double total = 0;
  for (const double part : leverage) total += part;
  for (int set = 0; set < sets; ++set) {
    scales_[set] = std::sqrt(std::max(leverage[set] * sets / total, 0.01) / squared_reach(system_, set));
  }
}

void Shape::reduce(int tours, const Stop* stop) {
  std::vector<double> weights(lattice_.origins[0].size());
  std::vector<double> middle(weights.size());
  for (int place = 0; place < system_.planes() * system_.sets(); ++place) {
    const int set = place % system_.sets();
    weights[place] = scales_[set] * scales_[set];
    middle[place] = static_cast<double>(system_.size(set)) / system_.levels;
  }
  Reduction reduction(lattice_, weights, stop);
  reduction.lll(best_quality);
  reduction.bkz(20, tours);
  reduction.centre_origins(middle);
  frame_ = Frame(system_, lattice_, scales_);
}

void Shape::polish(const Stop* stop) {
  if (nodes() < 2e4 || frame_.dimension < 20) return;
  rescale();
  reduce(nodes() < 1e6 ? 3 : 10, stop);
}

/// The cut by the support leaves about the power 3/4 of the nodes in the ball, on parents of 81 to 176 runs.
double Shape::nodes() const {
  const double root = std::sqrt(frame_.nodes_in_ball());
  return root * std::sqrt(root);
}

}  // namespace oasolve::lattice
