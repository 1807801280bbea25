#pragma once

#include "oasolve/api/augment.hpp"

namespace oasolve::cli {

/// What `design` tells the experimenter: a line each for the array, its blocks, its runs, its aberration, the error,
/// other sizes, and the order.
std::vector<std::string> design_notes(const DesignAnswer& answer);

/// The same for `augment`.
std::vector<std::string> augment_notes(const AugmentAnswer& answer);

}  // namespace oasolve::cli
