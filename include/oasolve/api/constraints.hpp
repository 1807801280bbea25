#pragma once

#include <string>
#include <vector>

#include "oasolve/api/control.hpp"

namespace oasolve {

struct ConstraintsRequest {};

/// What the control's registry offers by name.
struct ConstraintsAnswer {
  struct Item {
    std::string name;
    std::string help;
    std::string usage = {};       ///< Of a constraint: how it is written, such as "max-jN=V".
    std::string constraint = {};  ///< Of a propagator: the one that it serves. Empty for all but orthogonality.
  };

  std::vector<Item> constraints = {};
  std::vector<Item> propagators = {};
  std::vector<Item> branchers = {};
  std::vector<Item> solvers = {};
};

ConstraintsAnswer list_constraints(const ConstraintsRequest& request = {}, const Control& control = {});

std::string to_json(const ConstraintsAnswer& answer);

}  // namespace oasolve
