#pragma once

#include <span>
#include <vector>

#include "oasolve/stop.hpp"
#include "propagators/lattice/basis/integer_vector.hpp"

/// Basis reduction: LLL (Lenstra, Lenstra, Lovász 1982) and BKZ (Schnorr, Euchner 1994).
///
/// Floating point only picks the steps. Each step adds a whole multiple of one vector to another, exactly, so the
/// lattice stays what it was however poorly they are picked.
namespace oasolve::lattice {

/// The highest δ of Lovász that is used.
inline constexpr double best_quality = 0.99;

/// A padded table of doubles.
class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int columns) : width_(padded(columns)), entries_(static_cast<std::size_t>(rows) * width_) {}

  [[nodiscard]] int width() const { return width_; }
  double* operator[](int row) { return entries_.data() + static_cast<std::size_t>(row) * width_; }
  const double* operator[](int row) const { return entries_.data() + static_cast<std::size_t>(row) * width_; }

 private:
  int width_ = 0;
  std::vector<double> entries_;
};

/// Works on a lattice under the inner product Σ weights[g]·a[g]·b[g].
class Reduction {
 public:
  /// `weights` is padded like the vectors.
  Reduction(Lattice& lattice, std::span<const double> weights, const Stop* stop);

  /// `quality` is Lovász's δ.
  void lll(double quality);

  /// Tours of BKZ on a basis that lll() has reduced.
  void bkz(int block, int tours);

  /// Moves each origin near to `target`, by Babai's nearest planes. Call it after lll().
  void centre_origins(std::span<const double> target);

  /// The length of the part of a basis vector that is orthogonal to those before it, after lll().
  [[nodiscard]] double height(int row) const { return coordinates_[row][row]; }

 private:
  int lll_pass(int first, int end, double quality);
  int lll_steps(int first, int end, double quality);
  void locate(int row, const IntegerVector& vector, const double* target);
  double shorten(int row, IntegerVector& vector, int lowest);
  void swap_down(int row);
  void insert(int first, std::vector<double> coefficients);

  Lattice& lattice_;
  std::span<const double> weights_;
  const Stop* stop_;
  Matrix coordinates_;  ///< Row i is vector i in the orthonormal frame that Gram–Schmidt gives: lower triangular.
  int located_ = 0;     ///< The rows of that which are valid.
  std::vector<double> inverse_heights_;
  std::vector<double> weighted_;
};

}  // namespace oasolve::lattice
