#pragma once

#include "cp/export/extension_ilp.hpp"
#include "oasolve/constraint.hpp"
#include "oasolve/detail/exact.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// How many solutions `ilp.model(parent)` has. The count comes from the Gecode model and never looks at the rows, so it
/// checks them as well as the solver that reads them. `constraints` ask what the ILP asks. Throws Stopped.
BigInt count_solutions(const ExtensionIlp& ilp, const Array& parent, const Constraints& constraints, const Stop& stop);

}  // namespace oasolve
