#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

struct HarnessOptions {
  std::uint64_t seed = 1;
  int walks = 6;        ///< Arrays to grow at random, column by column; each step is one parent.
  int assignments = 6;  ///< Random partial assignments for each parent.
  const Stop* stop = nullptr;
  /// For a constraint with a score that only enumerations will use. They pass what the propagator finds through the
  /// filter, and then drop each new column that does not score highest. So the propagator and the filter may then keep
  /// a column that holds() refuses, provided that a later step drops it. They still may not lose any that it accepts.
  bool enumeration_only = false;
};

struct HarnessReport {
  /// What went wrong, with the smallest counterexample that was met; nothing if all is well.
  std::optional<std::string> fault;

  // A test should look at these too: a constraint that was never put to work has passed nothing.
  int parents = 0;
  std::uint64_t accepted = 0;        ///< Orthogonal columns that satisfy the constraint.
  std::uint64_t rejected = 0;        ///< Orthogonal columns that do not.
  std::uint64_t early_prunings = 0;  ///< Incomplete columns on which it fails, or fixes more than orthogonality does.
  int sampled_parents = 0;           ///< Those of the parents that had too many columns to list them all.
  bool complete = true;              ///< False if it was stopped.
};

/// Holds a constraint against its own definition, holds(), on small arrays of the family:
///
/// - beside orthogonality, its propagator and brancher find exactly the columns that the definition accepts, from
///   random partial assignments, whether spaces are cloned or recomputed;
/// - its filter and the bulk form of its score agree with the definitions;
/// - it is invariant under isomorphism, survives the deletions that it claims to survive, and settles what it claims.
///
/// The orthogonal columns are listed by plain backtracking, without Gecode. If a parent has over a million, as from 28
/// runs on at strength 2, some runs get random levels, and the tests are about all columns that agree with those.
HarnessReport test_constraint(const Family& family, const Constraint& constraint, const HarnessOptions& options = {});

}  // namespace oasolve
