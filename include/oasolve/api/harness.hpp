#pragma once

#include <string>
#include <vector>

#include "oasolve/api/control.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/harness.hpp"

namespace oasolve {

struct HarnessRequest {
  Size size = {};
  ConstraintOptions constraints = {};
  SolverOptions solver = {};  ///< Its propagators and its brancher are the ones that are tested.
  int walks = 6;              ///< Arrays to grow at random for each constraint.
  std::uint64_t seed = 1;
};

struct HarnessAnswer {
  struct Result {
    std::string constraint;
    HarnessReport report;
  };

  Family family = {};
  std::vector<Result> results = {};  ///< After a stop, of the constraints that were begun.
  Ending ending = {};
};

/// test_constraint() for orthogonality and for each constraint of the request. A bound is also tested in the form that
/// proofs give it, both made with its value and tightened to that. Throws InputError.
HarnessAnswer run_harness(const HarnessRequest& request, const Control& control = {});

std::string to_json(const HarnessAnswer& answer);

}  // namespace oasolve
