#pragma once

#include "cp/export/extension_ilp.hpp"
#include "cp/problem.hpp"
#include "oasolve/detail/exact.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// How many solutions `ilp.model(parent)` has. The count comes from the Gecode model and never looks at the rows, so it
/// checks them as well as the solver that reads them. `problem` asks what the ILP asks. Throws Stopped.
BigInt count_solutions(const ExtensionIlp& ilp, const Array& parent, Problem problem, const Stop& stop);

}  // namespace oasolve
