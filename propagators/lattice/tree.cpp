#include "propagators/lattice/tree.hpp"

namespace oasolve::lattice {

Tree::Tree(Shape shape, std::span<const Permutation> symmetries, const Stop* stop)
    : shape_(std::move(shape)), plane_width_(padded(system().sets())), settled_by_(dimension() + 1) {
  shape_.polish(stop);
  margins_ = certify(shape_.frame());
  for (int row = 0; row < dimension(); ++row) inverse_heights_.push_back(1 / shape_.frame().steps[row][row]);
  find_corners();
  find_tallies();
  for (const Permutation& symmetry : symmetries) {
    if (stop != nullptr) stop->throw_if_requested();
    std::vector<Comparison> comparisons = comparisons_with(symmetry, shape_);
    if (!comparisons.empty()) symmetries_.push_back(std::move(comparisons));
  }
}

/// A corner of a set gives all its runs one level. With two levels the other corner is the negative of the one kept.
void Tree::find_corners() {
  const int sets = system().sets();
  const int planes = system().planes();
  corners_.resize(static_cast<std::size_t>(dimension() + 1) * planes * plane_width_);
  for (int row = 0; row <= dimension(); ++row) {
    const double* axis = shape_.frame().axes[row];
    for (int set = 0; set < sets; ++set) {
      double sum = 0;
      for (int plane = 0; plane < planes; ++plane) sum += axis[plane * sets + set];
      const double mean = sum / system().levels;
      for (int plane = 0; plane < planes; ++plane) {
        corners_[(row * planes + plane) * plane_width_ + set] =
            static_cast<float>(shape_.scales()[set] * system().size(set) * (axis[plane * sets + set] - mean));
      }
    }
  }
}

void Tree::find_tallies() {
  const Lattice& lattice = shape_.lattice();
  for (int place = 0; place < system().planes() * system().sets(); ++place) {
    Tally tally{place, static_cast<Count>(system().size(place % system().sets())), {}};
    tally.moves.resize(padded(dimension() + 1, 16));
    tally.moves[dimension()] = static_cast<Count>(lattice.origins[0][place]);
    int last = dimension();
    for (int row = dimension() - 1; row >= 0; --row) {
      tally.moves[row] = static_cast<Count>(lattice.basis[row][place]);
      if (lattice.basis[row][place] != 0) last = row;
    }
    settled_by_[last].push_back(std::move(tally));
  }
}

}  // namespace oasolve::lattice
