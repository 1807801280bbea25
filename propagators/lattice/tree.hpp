#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "propagators/lattice/leader.hpp"
#include "propagators/lattice/margins.hpp"
#include "propagators/lattice/shape.hpp"

namespace oasolve::lattice {

/// A node of the tree: the values of z_(D-1), z_(D-2), ... as far as they are fixed.
using Node = std::vector<int>;

/// What a walk below a node found. Each solution below it is either listed, or lies below just one open node.
struct Findings {
  std::vector<Counts> solutions;
  std::vector<Node> open;
};

/// The tree of the lattice points in the box of the counts (Wassermann, Attacking the market split problem with
/// lattice point enumeration, 2002). It is immutable, so any number of spaces and threads may share it.
///
/// Fixing z_(D-1) down to z_k fixes a point's coordinates t_i along the axes i ≥ k, and so its projection y on them.
/// A node is cut if |y|² exceeds the squared radius of the ball; if it exceeds the *support* of y, the greatest
/// product of y with a point of the box; or if a count that no free z changes any more is out of its range.
class Tree {
 public:
  /// Of the solutions that these symmetries map to each other, it keeps at least one: see leader.hpp.
  /// Throws OutOfRange and Stopped.
  explicit Tree(Shape shape, std::span<const Permutation> symmetries = {}, const Stop* stop = nullptr);

  [[nodiscard]] const CountSystem& system() const { return shape_.system(); }
  [[nodiscard]] int dimension() const { return shape_.frame().dimension; }

  /// Walks below a node, and leaves open what is left once `budget` nodes are spent. A solution costs some nodes too.
  [[nodiscard]] Findings walk(const Node& node, std::int64_t budget) const;

 private:
  friend class Walk;

  void find_corners();
  void find_tallies();

  /// A count with what each z adds to it, modulo 2^16: enough to know a count that is in its range.
  struct Tally {
    int place;
    Count size;
    std::vector<Count> moves;
  };

  Shape shape_;
  Margins margins_;
  std::vector<double> inverse_heights_;
  int plane_width_;             ///< The number of sets, padded.
  std::vector<float> corners_;  ///< By axis, plane and set: the product of the axis with that corner of the set.
  std::vector<std::vector<Tally>> settled_by_;  ///< For each row, the counts that no earlier basis vector changes.
  std::vector<std::vector<Comparison>> symmetries_;
};

}  // namespace oasolve::lattice
