#pragma once

#include "api/design/experiment.hpp"
#include "design/designer.hpp"

namespace oasolve {

/// Fills in the other sizes that the experimenter may prefer. Throws Stopped.
void add_alternatives(DesignAnswer& answer, const Experiment& experiment, Sizes& sizes);

/// For a size that gave no design, as a clause: the nearest that do, and `nearly` where it helps.
std::string ways_out(const Experiment& experiment, Sizes& sizes, int runs);

/// For a design with a completely aliased main effect: the first size, from its own on, that is seen to have a design
/// without one. The design has the levels of the search's sizes.
std::optional<DesignAnswer::Unaliased> unaliased_alternative(const DesignSearch& search, const Design& design);

}  // namespace oasolve
