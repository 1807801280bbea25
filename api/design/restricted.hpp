#pragma once

#include "api/design/experiment.hpp"
#include "design/designer.hpp"

namespace oasolve {

struct RestrictedDesign {
  Design design;  ///< With the factors in the order of the experiment.
  /// Every smaller size is proved impossible under the restrictions. 0 if that was not looked into.
  int min_open_runs = 0;
};

/// For an experiment with restrictions: a regular fraction, or a split-plot design. Throws as make_design() does.
RestrictedDesign restricted_design(const Experiment& experiment, const DesignSearch& search);

}  // namespace oasolve
