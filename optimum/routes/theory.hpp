#pragma once

#include "oasolve/stop.hpp"
#include "optimum/evidence/tracker.hpp"

/// The routes that raise the lower bound without a search.
namespace oasolve {

/// The classical bounds, and then Delsarte's for at most these seconds, while the answer is open.
void bound_by_theory(OptimumTracker& tracker, double seconds, const Stop& stop);

/// The classical bounds, which give the plainer reason, and then what the catalog records.
void bound_by_catalog(OptimumTracker& tracker);

}  // namespace oasolve
