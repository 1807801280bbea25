#include "propagators/lattice/leader.hpp"

#include <algorithm>

namespace oasolve::lattice {
namespace {

/// With z below 2^27 and at most 2^10 terms, this keeps the sum of a comparison inside 64 bits.
constexpr double largest_factor = 1 << 24;

/// What a symmetry does to counts.
class Action {
 public:
  Action(const Permutation& symmetry, const CountSystem& system) : system_(system), sets_(system.sets()) {
    const int runs = static_cast<int>(symmetry.size()) - system.levels;
    std::vector<int> set_of(runs);
    for (int set = 0; set < system.sets(); ++set) {
      for (const int run : system.runs[set]) set_of[run] = set;
    }
    for (int set = 0; set < system.sets(); ++set) sets_[set] = set_of[symmetry[system.runs[set][0]]];
    for (int level = 0; level < system.levels; ++level) levels_.push_back(symmetry[runs + level] - runs);
  }

  /// The image of a point, or else of a difference of points.
  [[nodiscard]] IntegerVector operator()(const IntegerVector& vector, bool point) const {
    const int sets = system_.sets();
    const bool complements = system_.levels == 2 && levels_[0] == 1;
    IntegerVector image(vector.size());
    for (int plane = 0; plane < system_.planes(); ++plane) {
      const int first = system_.levels == 2 ? 0 : levels_[plane] * sets;
      for (int set = 0; set < sets; ++set) {
        const std::int64_t entry = vector[plane * sets + set];
        image.set(first + sets_[set], complements ? (point ? system_.size(set) : 0) - entry : entry);
      }
    }
    return image;
  }

 private:
  const CountSystem& system_;
  std::vector<int> sets_;
  std::vector<int> levels_;
};

/// The coefficients of a vector of the lattice. Floating point guesses them, and integers confirm them.
std::vector<int> coefficients_of(IntegerVector vector, const Shape& shape) {
  const Frame& frame = shape.frame();
  const int sets = shape.system().sets();
  std::vector<double> scaled(frame.axes.width());
  for (int first = 0; first < shape.system().planes() * sets; first += sets) {
    for (int set = 0; set < sets; ++set) scaled[first + set] = shape.scales()[set] * vector[first + set];
  }
  std::vector<int> coefficients(frame.dimension);
  for (int row = frame.dimension - 1; row >= 0 && vector.bound() != 0; --row) {
    const double z = nearest(dot(frame.axes[row], scaled.data(), frame.axes.width()) / frame.steps[row][row]);
    if (z == 0) continue;
    if (!(std::abs(z) < largest_factor)) throw OutOfRange();
    vector.subtract(z, shape.lattice().basis[row]);
    add_multiple(scaled.data(), scaled.data(), -z, frame.vectors[row], frame.axes.width());
    coefficients[row] = static_cast<int>(z);
  }
  if (vector.bound() != 0) throw OutOfRange();
  return coefficients;
}

}  // namespace

std::vector<Comparison> comparisons_with(const Permutation& symmetry, const Shape& shape) {
  const Lattice& lattice = shape.lattice();
  const int dimension = lattice.dimension();
  const Action action(symmetry, shape.system());
  std::vector<std::vector<int>> images;  // What each z, and last the origin, adds to the z of the image.
  vectorised([&] {
    for (const IntegerVector& vector : lattice.basis) images.push_back(coefficients_of(action(vector, false), shape));
    IntegerVector shift = action(lattice.origins[0], true);
    shift.subtract(1, lattice.origins[0]);
    images.push_back(coefficients_of(std::move(shift), shape));
  });

  std::vector<Comparison> comparisons;
  std::vector<int> factors(dimension + 1);
  for (int place = dimension - 1; place >= 0; --place) {
    for (int row = 0; row <= dimension; ++row) factors[row] = (row == place ? 1 : 0) - images[row][place];
    const auto first = std::find_if(factors.begin(), factors.end(), [](int factor) { return factor != 0; });
    if (first == factors.end()) continue;
    comparisons.push_back({static_cast<int>(first - factors.begin()), false, {first, factors.end()}});
  }
  if (!comparisons.empty()) comparisons.back().last = true;
  return comparisons;
}

}  // namespace oasolve::lattice
