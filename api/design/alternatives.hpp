#pragma once

#include "api/design/experiment.hpp"
#include "design/sizes.hpp"

namespace oasolve {

/// Fills in the other sizes that the experimenter may prefer. Throws Stopped.
void add_alternatives(DesignAnswer& answer, const Experiment& experiment, Sizes& sizes);

/// For a size that gave no design, as a clause: the nearest that do, and `nearly` where it helps.
std::string ways_out(const Experiment& experiment, Sizes& sizes, int runs);

}  // namespace oasolve
