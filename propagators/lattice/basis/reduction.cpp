#include "propagators/lattice/basis/reduction.hpp"

#include <algorithm>
#include <cmath>

namespace oasolve::lattice {
namespace {

/// After subtracting a multiple this large, too few digits of the coordinates are left.
constexpr double large_multiple = 64;

/// Finds the shortest vector of a block, projected away from the vectors before the block.
class ShortestVector {
 public:
  ShortestVector(const Matrix& coordinates, int first, int end)
      : size_(end - first), block_(size_, size_), sums_(size_ + 1, size_), trial_(size_) {
    for (int row = 0; row < size_; ++row) std::copy_n(coordinates[first + row] + first, row + 1, block_[row]);
    limit_ = best_quality * block_[0][0] * block_[0][0];
    search(size_ - 1, 0);
  }

  /// Its coefficients, or none if the block's first vector is about as short.
  std::vector<double> take() { return std::move(best_); }

 private:
  void search(int row, double length) {
    if (row < 0) {
      if (length == 0) return;
      limit_ = best_quality * length;
      best_ = trial_;
      return;
    }
    const double offset = sums_[row + 1][row];
    const double height = block_[row][row];
    double z = nearest(-offset / height);
    double step = offset + z * height > 0 ? -1 : 1;
    while (true) {
      const double along = offset + z * height;
      if (!(length + along * along < limit_)) return;
      trial_[row] = z;
      add_multiple(sums_[row], sums_[row + 1], z, block_[row], padded(row, 4));
      search(row - 1, length + along * along);
      z += length == 0 ? 1 : step;  // Of a vector and its negative, only one.
      step = step > 0 ? -step - 1 : 1 - step;
    }
  }

  int size_;
  Matrix block_;
  Matrix sums_;
  std::vector<double> trial_;
  std::vector<double> best_;
  double limit_ = 0;
};

}  // namespace

Reduction::Reduction(Lattice& lattice, std::span<const double> weights, const Stop* stop)
    : lattice_(lattice),
      weights_(weights),
      stop_(stop),
      coordinates_(lattice.dimension() + 1, lattice.dimension() + 1),
      inverse_heights_(lattice.dimension() + 1),
      weighted_(weights.size()) {}

/// Writes the coordinates of vector - target into a row, from its inner products with the rows before.
void Reduction::locate(int row, const IntegerVector& vector, const double* target) {
  const int length = vector.size();
  for (int g = 0; g < length; ++g) weighted_[g] = weights_[g] * (vector[g] - (target != nullptr ? target[g] : 0));
  double* mine = coordinates_[row];
  std::fill_n(mine, coordinates_.width(), 0.0);
  for (int other = 0; other < row; ++other) {
    const double product = dot(lattice_.basis[other].data(), weighted_.data(), length);
    mine[other] = (product - dot(coordinates_[other], mine, padded(other))) * inverse_heights_[other];
  }
  const double square = dot(vector.data(), weighted_.data(), length);
  mine[row] = std::sqrt(std::max(square - dot(mine, mine, padded(row)), std::abs(square) * 0x1p-50));
  inverse_heights_[row] = 1 / mine[row];
}

/// Subtracts the nearest multiples of the rows from row-1 down to `lowest`. Gives the largest multiple.
double Reduction::shorten(int row, IntegerVector& vector, int lowest) {
  double* mine = coordinates_[row];
  double largest = 0;
  for (int other = row - 1; other >= lowest; --other) {
    const double ratio = mine[other] * inverse_heights_[other];
    if (std::abs(ratio) <= 0.51) continue;
    const double times = nearest(ratio);
    vector.subtract(times, lattice_.basis[other]);
    add_multiple(mine, mine, -times, coordinates_[other], padded(other + 1, 4));
    largest = std::max(largest, std::abs(times));
  }
  return largest;
}

/// Swaps a vector with the one before it, and turns the frame so that the coordinates are triangular again.
void Reduction::swap_down(int row) {
  std::swap(lattice_.basis[row - 1], lattice_.basis[row]);
  double* upper = coordinates_[row - 1];
  std::swap_ranges(upper, upper + row + 1, coordinates_[row]);
  const double length = std::sqrt(upper[row - 1] * upper[row - 1] + upper[row] * upper[row]);
  const double inverse = 1 / length;
  const double cosine = upper[row - 1] * inverse;
  const double sine = upper[row] * inverse;
  upper[row - 1] = length;
  upper[row] = 0;
  for (int below = row; below < located_; ++below) {
    double* pair = coordinates_[below] + row - 1;
    const double left = pair[0];
    pair[0] = cosine * left + sine * pair[1];
    pair[1] = sine * left - cosine * pair[1];
  }
  inverse_heights_[row - 1] = inverse;
  inverse_heights_[row] = 1 / height(row);
}

/// Reduces the rows before `end`, of which those before `first` are reduced already. Gives the number of swaps.
int Reduction::lll_steps(int first, int end, double quality) {
  const int max_swaps = 1000 + 200 * std::min(end * end, 1 << 22);  // Rounding could make it go round in circles.
  int swaps = 0;
  for (int row = first; row < end && swaps < max_swaps;) {
    IntegerVector& vector = lattice_.basis[row];
    if (row == located_) {
      if (stop_ != nullptr) stop_->throw_if_requested();
      locate(row, vector, nullptr);
      for (int round = 0; round < 4 && shorten(row, vector, 0) > large_multiple; ++round) locate(row, vector, nullptr);
      ++located_;
    }
    if (row > 0) {
      shorten(row, vector, row - 1);
      const double along = coordinates_[row][row - 1];
      if (along * along + height(row) * height(row) < quality * height(row - 1) * height(row - 1)) {
        swap_down(row--);
        ++swaps;
        continue;
      }
      shorten(row, vector, 0);
    }
    ++row;
  }
  return swaps;
}

int Reduction::lll_pass(int first, int end, double quality) {
  return vectorised([&] { return lll_steps(first, end, quality); });
}

void Reduction::lll(double quality) {
  // Errors pile up in the coordinates, so go on until fresh ones ask for little more.
  const int dimension = lattice_.dimension();
  for (int pass = 0; pass < 8; ++pass) {
    located_ = 0;
    if (lll_pass(0, dimension, quality) <= dimension * dimension && located_ == dimension) return;
  }
  throw OutOfRange();
}

/// Makes the vector with these coefficients the first of its block, by Euclid's algorithm on neighbours.
void Reduction::insert(int first, std::vector<double> coefficients) {
  for (int place = static_cast<int>(coefficients.size()) - 1; place > 0; --place) {
    const int row = first + place;
    while (coefficients[place] != 0) {
      const double times = nearest(coefficients[place - 1] / coefficients[place]);
      if (times != 0) {
        coefficients[place - 1] -= times * coefficients[place];
        lattice_.basis[row].subtract(-times, lattice_.basis[row - 1]);
        add_multiple(coordinates_[row], coordinates_[row], times, coordinates_[row - 1], padded(row, 4));
      }
      std::swap(coefficients[place - 1], coefficients[place]);
      swap_down(row);
    }
  }
}

void Reduction::bkz(int block, int tours) {
  const int dimension = lattice_.dimension();
  bool changed = true;
  for (int tour = 0; tour < tours && changed; ++tour) {
    changed = false;
    for (int first = 0; first + 1 < dimension; ++first) {
      if (stop_ != nullptr) stop_->throw_if_requested();
      const int end = std::min(first + block, dimension);
      std::vector<double> shortest = ShortestVector(coordinates_, first, end).take();
      const bool found = !shortest.empty();
      if (found) insert(first, std::move(shortest));
      lll_pass(found ? first : end - 1, std::min(end + 1, dimension), best_quality);
      changed = changed || found;
    }
    lll(best_quality);
  }
}

void Reduction::centre_origins(std::span<const double> target) {
  const int row = lattice_.dimension();
  for (IntegerVector& origin : lattice_.origins) {
    for (int round = 0; round < 4; ++round) {
      locate(row, origin, target.data());
      if (shorten(row, origin, 0) <= large_multiple) break;
    }
  }
}

}  // namespace oasolve::lattice
