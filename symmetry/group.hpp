#pragma once

#include <vector>

#include "symmetry/nauty.hpp"

namespace oasolve {

/// A group of permutations, given by generators, with its orbits.
class Group {
 public:
  /// The trivial group.
  Group() = default;
  explicit Group(std::vector<Permutation> generators);

  [[nodiscard]] bool trivial() const { return generators_.empty(); }
  [[nodiscard]] const std::vector<Permutation>& generators() const { return generators_; }
  [[nodiscard]] bool moves(int point) const { return !trivial() && next_in_orbit_[point] != point; }

  /// Following this from a point goes once round its orbit.
  [[nodiscard]] int next_in_orbit(int point) const { return trivial() ? point : next_in_orbit_[point]; }

  /// The subgroup that fixes the point. In a huge group it may, rarely, be only a subgroup of that.
  [[nodiscard]] Group stabiliser(int point) const;

  /// The elements other than the identity, shortest words in the generators first, but no more than `most`.
  [[nodiscard]] std::vector<Permutation> elements(std::size_t most) const;

 private:
  std::vector<Permutation> generators_;
  std::vector<int> next_in_orbit_;
};

}  // namespace oasolve
