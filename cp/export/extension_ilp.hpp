#pragma once

#include "cp/export/linear_model.hpp"
#include "oasolve/array.hpp"

namespace oasolve {

/// The rows that remove symmetry.
enum class SymmetryRows {
  all,         ///< The first run has level 0, and the levels rise inside each set of equal runs.
  equal_runs,  ///< Only the second of these, so that H still maps solutions to solutions.
  none
};

/// The integer program for one new column, by Bulutoglu and Ryan (2015).
///
/// A variable says that a run has a level, for all levels but the last. Take any q < t parent columns and a level of
/// each, never its last: the runs that have those levels hold each new level equally often. The cells that involve a
/// last level follow by subtraction. Minimal J adds that each cell of t columns is split as evenly as it can be.
struct ExtensionIlp {
  int levels = 2;  ///< Of the new column.
  int strength = 2;
  bool minimal_j = false;
  SymmetryRows symmetry_rows = SymmetryRows::all;
  /// Also states the cells that follow by subtraction. They add nothing to an LP, but help a solver that propagates.
  bool implied_rows = false;

  /// The most non-zero coefficients that a model may have.
  static constexpr std::int64_t max_terms = 20'000'000;

  [[nodiscard]] int variable(int run, int level) const { return run * (levels - 1) + level; }

  /// The parent has the strength, and its runs may be in any order. Throws InputError if the model is too large.
  [[nodiscard]] LinearModel model(const Array& parent) const;

  /// The new column that a solution stands for.
  [[nodiscard]] std::vector<Level> column(Assignment solution) const;
};

}  // namespace oasolve
