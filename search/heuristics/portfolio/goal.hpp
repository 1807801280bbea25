#pragma once

#include "analysis/criterion.hpp"
#include "cp/problem.hpp"

namespace oasolve {

/// What an ArraySearch looks for.
struct SearchGoal {
  /// Its strength is the least that will do. Below 2 the array may be only nearly orthogonal, and each column has its
  /// levels as evenly as the runs allow.
  Family family;
  ScaledGwp lower_bound = {};  ///< No pattern begins with less.
  Criterion criterion = {};
  std::vector<Array> given = {};  ///< Arrays to start from. They have the runs, and any columns.
  SolverSetup setup = {};
  std::uint64_t seed = 1;
};

}  // namespace oasolve
