#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace oasolve {

/// A linear constraint with integer coefficients.
struct LinearRow {
  enum class Sense { at_most, equal, at_least };

  struct Term {
    int variable;
    int coefficient = 1;
  };

  std::vector<Term> terms;  ///< At least one, and no variable twice.
  Sense sense;
  int bound;
};

/// The value of each variable, 0 or 1.
using Assignment = std::span<const std::uint8_t>;

/// A feasibility problem in binary variables: it has no objective, and all of its solutions are wanted.
struct LinearModel {
  int variables = 0;
  std::vector<LinearRow> rows;

  [[nodiscard]] bool satisfied_by(Assignment values) const {
    return std::all_of(rows.begin(), rows.end(), [&](const LinearRow& row) {
      std::int64_t sum = 0;
      for (const auto [variable, coefficient] : row.terms) sum += coefficient * values[variable];
      return sum == row.bound ||
             row.sense == (sum < row.bound ? LinearRow::Sense::at_most : LinearRow::Sense::at_least);
    });
  }
};

}  // namespace oasolve
