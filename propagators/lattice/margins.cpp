/// Why rounding never cuts a solution.
///
/// Take the stored scales, the axes q_0..q_D and the table M = steps as exact real numbers, however they were
/// found. Let b_0..b_(D-1) be the exactly scaled basis and b_D the exact point of the origin. A solution is a point
/// v = Σ z_j b_j with z_D = 1 and |v| ≤ R. Its true coordinates are t_i = q_i·v. On the way down to it the walk
/// computes t'_i, the rounded sum of z_j M_ji over j ≥ i, and at row k the squared length L = Σ_(i≥k) t'_i².
///
/// A rounded sum of m products is off by at most γ_m = mu/(1-mu) times the sum of their sizes, in any order (Higham,
/// Accuracy and Stability of Numerical Algorithms, section 3.1). Below, n = D+1, and γ and γ' stand for γ_m in
/// doubles and in floats, with an m that covers the longest sum and the few roundings in its terms.
///
/// 1. Axes. By Gershgorin the Gram matrix of the axes has no eigenvalue above its largest absolute row sum, κ², which
///    is measured. So |t| ≤ κR, and |Σ c_i q_i| ≤ κ|c| for any c.
/// 2. Steps. With B the greatest length of a b_j, each q_i·b_j differs from M_ji by at most γκB if i ≤ j, for that is
///    how M_ji was computed. If i > j, M_ji is 0 and the product is measured. Let ε bound both differences.
/// 3. Size of z. The first D coordinates are t = Az + a + e, where A is the triangle of M, a is its row D, and
///    |e_i| ≤ ε(DZ+1) with Z = max |z_j|. Substitution gives an X with |XA - I| ≤ γ|X||A| (Higham, theorem 8.5).
///    Multiply by X: in the maximum norm, Z ≤ |X|(κR + κB + ε) + αZ with α = |X|(nγκB + Dε), up to a factor 1+γ on the
///    entries of M. We check that α ≤ 1/4, and then Z ≤ 2|X|(κR + κB + ε).
/// 4. Coordinates. So |t'_i - t_i| ≤ (ε + 2γκB)(DZ+1), and |t' - t| is at most √n times that: Δ.
/// 5. The ball. Hence |t'| ≤ ρ = κR + Δ, and the computed L is at most ρ²(1+γ). This is the first margin.
/// 6. The support. Let y = Σ_(i≥k) t'_i q_i. Then y·v = Σ t'_i t_i ≥ L - ρΔ. Also y·v ≤ h(y), the greatest value
///    of y·w over the points w of the box (Hölder's inequality, if there are two levels). The walk forms h(y) in
///    floats, as a sum over the sets g of the greatest Σ t'_i u_i over the corners of g, where u_i is q_i times that
///    corner. The size of u_i is at most |q_i on g|·r_g, with r_g the length of a corner and Σ r_g² = R². By
///    Cauchy–Schwarz the sizes of all terms add up to at most Σ |t'_i| κR ≤ √n ρ². So the computed h(y) is off by at
///    most γ'√n ρ², the computed L by γρ², and L ≤ h(y) + ρΔ + (γ'√n + γ)ρ². This is the second margin.
/// 7. Siblings. When a node with the last coordinate c ≥ 0 is cut, the walk skips the larger values of z_k too.
///    Rounding is monotone, so a solution there has t'_k ≥ c. Its L is no less, so 5 holds for it, and with the y of
///    the cut node y·v ≥ Σ_(i>k) t'_i² + c·t'_k - ρΔ is no less than before, so 6 holds too. Likewise for c ≤ 0 and
///    smaller values.
///
/// The bounds are themselves computed in doubles, from positive terms, each with a relative error below γ < 10^-9.
/// Each is then raised by a far larger factor. That also covers underflow, which adds under 2^-126 to a float.
#include "propagators/lattice/margins.hpp"

#include <algorithm>
#include <cmath>

namespace oasolve::lattice {
namespace {

double gamma(int terms, double unit) { return terms * unit / (1 - terms * unit); }

/// Unlike std::max, keeps a NaN, so that the final checks see it.
void raise_to(double& bound, double value) {
  if (value > bound || std::isnan(value)) bound = value;
}

struct Measures {
  double gram_row_sum = 0;
  double squared_length = 0;  ///< Of the longest vector.
  double stray_step = 0;      ///< The largest product of a vector with a later axis.
  double inverse_row_sum = 0;
};

Measures measure(const Frame& frame) {
  const int dimension = frame.dimension;
  const int width = frame.axes.width();
  Measures found;
  std::vector<double> row_sums(dimension + 1);
  for (int i = 0; i <= dimension; ++i) {
    raise_to(found.squared_length, dot(frame.vectors[i], frame.vectors[i], width));
    row_sums[i] += dot(frame.axes[i], frame.axes[i], width);
    for (int j = 0; j < i; ++j) {
      const double product = std::abs(dot(frame.axes[i], frame.axes[j], width));
      row_sums[i] += product;
      row_sums[j] += product;
      raise_to(found.stray_step, std::abs(dot(frame.axes[i], frame.vectors[j], width)));
    }
  }
  for (const double sum : row_sums) raise_to(found.gram_row_sum, sum);

  std::vector<double> inverse(frame.steps.width());
  for (int i = 0; i < dimension; ++i) {
    std::fill(inverse.begin(), inverse.end(), 0.0);
    double sum = 0;
    for (int j = i; j < dimension; ++j) {
      inverse[j] = ((i == j ? 1 : 0) - dot(inverse.data(), frame.steps[j], padded(j))) / frame.steps[j][j];
      sum += std::abs(inverse[j]);
    }
    raise_to(found.inverse_row_sum, sum);
  }
  return found;
}

}  // namespace

Margins certify(const Frame& frame) {
  constexpr double up = 1 + 0x1p-20;
  const int n = frame.dimension + 1;
  const int terms = frame.axes.width() + n + 16;
  const double in_doubles = gamma(terms, 0x1p-53);
  const double in_floats = gamma(terms, 0x1p-24);
  const Measures found = vectorised([&] { return measure(frame); });

  const double radius = up * std::sqrt(frame.squared_radius);
  const double kappa = up * std::sqrt(std::max(found.gram_row_sum, 1.0) * (1 + 2 * n * in_doubles));
  const double step = up * kappa * std::sqrt(found.squared_length);  // κB
  const double epsilon = up * (found.stray_step + in_doubles * step);
  const double alpha = up * found.inverse_row_sum * n * (in_doubles * step + epsilon);
  const double largest_z = up * 2 * found.inverse_row_sum * (kappa * radius + step + epsilon);
  const double delta = up * std::sqrt(n) * (epsilon + 2 * in_doubles * step) * (n * largest_z + 1);
  const double rho = up * (kappa * radius + delta);

  bool sound = terms < (1 << 20) && alpha <= 0.25;
  for (int row = 0; row < frame.dimension; ++row) sound = sound && frame.steps[row][row] > 0;
  // These keep the margins of use, and every z that the walk meets inside an int.
  const bool tight = kappa < 1.01 && delta < 0.1 && largest_z < 1e8 && rho < 1e6;
  if (!sound || !tight) throw OutOfRange();
  return {up * rho * rho * (1 + in_doubles), up * rho * (delta + (in_floats * std::sqrt(n) + in_doubles) * rho)};
}

}  // namespace oasolve::lattice
