#pragma once

#include "api/framework/call.hpp"
#include "design/spec.hpp"
#include "oasolve/api/design.hpp"

namespace oasolve {

/// A request for a design that has been validated, and what follows from it.
struct Experiment {
  DesignRequest request;  ///< Filled in, as the answer has it.
  std::vector<NamedFactor> factors;
  DesignSpec spec;
  Restrictions restrictions;  ///< The number of whole plots is still to be chosen.

  /// Throws InputError on fields that are wrong or contradict each other.
  Experiment(DesignRequest given, const Call& call);

  /// The degrees of freedom that are left for the error by the mean, the effects that the strength is for, the clear
  /// interactions, the blocks, and the curvature if there are centre points. It is negative if those cannot all be
  /// estimated.
  [[nodiscard]] BigInt residual_df(int runs) const;

  /// The fewest runs with room for the effects, the blocks and the residual degrees of freedom.
  [[nodiscard]] BigInt runs_for_model() const;
  /// The same, or max_design_runs + 1 if it is more.
  [[nodiscard]] int min_runs() const;

  /// The runs of a nearly orthogonal array are a multiple of this.
  [[nodiscard]] BigInt balancing_step() const;

  /// The clear interactions, unless the strength is for all interactions anyway.
  [[nodiscard]] std::vector<Interaction> further_interactions() const;

  /// "7 factors (levels 2^7) at strength 2"
  [[nodiscard]] std::string text() const;
  [[noreturn]] void refuse_for_error(int runs, const std::string& way_out) const;
};

}  // namespace oasolve
