#pragma once

#include <cstddef>
#include <vector>

#include "oasolve/detail/exact.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// The primal simplex method in exact integers, for one objective after another on a bounded polytope.
///
/// Every row is an affine form in the variables that are not basic, and all share one denominator, so a pivot needs
/// only exact divisions (Edmonds 1967). The variables start at 0, which has to be feasible.
class Simplex {
 public:
  /// A constant, then one coefficient for each variable.
  using Form = std::vector<BigInt>;

  /// The variables and the `limits` must not fall below 0. Only `objectives` can be asked about, by their place.
  Simplex(std::vector<Form> limits, std::vector<Form> objectives);

  /// Throws Stopped.
  Rational minimise(std::size_t objective, const Stop& stop);

  /// Keeps only the points at which the objective, just minimised, has the given value, which is its minimum or more.
  /// False if there is none.
  bool fix(std::size_t objective, const BigInt& value, const Stop& stop);

 private:
  void descend(Form& objective, const Stop& stop);
  [[nodiscard]] std::size_t entering(const Form& objective, bool degenerate) const;
  [[nodiscard]] std::size_t leaving(std::size_t column) const;
  void pivot(std::size_t row, std::size_t column);

  std::vector<Form> limits_;
  std::vector<Form> objectives_;
  std::vector<int> row_names_;  ///< Bland's rule orders the variables by these.
  std::vector<int> column_names_;
  int next_name_ = 0;
  BigInt denominator_ = 1;
};

}  // namespace oasolve
