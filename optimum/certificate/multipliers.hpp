#pragma once

#include <optional>
#include <string>

#include "oasolve/family.hpp"
#include "oasolve/statistics.hpp"
#include "optimum/bounds/simplex.hpp"

namespace oasolve {

struct MultiplierSteps {
  std::string text;
  bool uses_exact_strength = false;
};

/// The steps of a certificate by which Delsarte's program leaves no array of this strength with a lower pattern, or
/// with an empty pattern no array of this strength at all. Nothing if the program leaves one. With `exact_strength` the
/// steps may take it as known that no array has a higher strength. Throws Stopped.
std::optional<MultiplierSteps> refute_rivals(const Family& family, int strength, bool exact_strength,
                                             const ScaledGwp& pattern, WorkBudget& budget);

}  // namespace oasolve
