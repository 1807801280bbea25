#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "propagators/lattice/shape.hpp"
#include "symmetry/nauty.hpp"

/// Symmetry in the tree: the lex-leader rule (Crawford, Ginsberg, Luks, Roy 1996), on the lattice's own coordinates.
///
/// A symmetry of the system maps the lattice to itself, so the z of a point's image is an affine function of the
/// point's z, with whole coefficients. A point is kept only if z_(D-1), z_(D-2), ... is lexicographically no less than
/// that of its images. The greatest point of an orbit passes, whichever symmetries are used. The last z belong to short
/// dual vectors, whose images are short too, so most comparisons can be made high in the tree.
namespace oasolve::lattice {

/// One place of the lexicographic comparison with one image.
struct Comparison {
  int row;  ///< The lowest row whose z matters, so that the comparison can be made there.
  bool last;
  std::vector<int> factors;  ///< Of z_row, ..., z_D: the sum is the point's coordinate minus the image's.
};

/// A symmetry permutes the runs, and then, as points N, N+1, ..., the new levels. It must keep the parent, up to
/// isomorphism, and the partial column. Gives its comparisons in order. Throws OutOfRange.
std::vector<Comparison> comparisons_with(const Permutation& symmetry, const Shape& shape);

/// The comparisons that are still to be made on the path of a walk, each waiting at its row.
class Leader {
 public:
  Leader(std::span<const std::vector<Comparison>> symmetries, int dimension)
      : waiting_(dimension + 1), trail_at_(dimension + 2) {
    for (const std::vector<Comparison>& comparisons : symmetries) {
      waiting_[comparisons[0].row].push_back(comparisons.data());
    }
  }

  /// Call it whenever z is fixed in a row, after the rows above have passed. False if an image is greater.
  bool passes(int row, const int* z) {
    for (; trail_.size() > trail_at_[row + 1]; trail_.pop_back()) waiting_[trail_.back()].pop_back();
    for (const Comparison* next : waiting_[row]) {
      for (; next->row >= row; ++next) {
        std::int64_t lead = 0;
        const int* from = z + next->row;
        for (const int factor : next->factors) lead += std::int64_t{factor} * *from++;
        if (lead < 0) return false;
        if (lead > 0 || next->last) break;
      }
      if (next->row >= row) continue;
      waiting_[next->row].push_back(next);
      trail_.push_back(next->row);
    }
    trail_at_[row] = trail_.size();
    return true;
  }

 private:
  std::vector<std::vector<const Comparison*>> waiting_;
  std::vector<int> trail_;  ///< The rows at which comparisons were put to wait, to take them away again.
  std::vector<std::size_t> trail_at_;
};

}  // namespace oasolve::lattice
