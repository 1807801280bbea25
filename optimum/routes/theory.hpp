#pragma once

#include "catalog/catalog.hpp"
#include "oasolve/stop.hpp"
#include "optimum/evidence/tracker.hpp"

/// The routes that raise the lower bound without a search.
namespace oasolve {

/// Rules the strength out if one of the classical bounds does. It takes microseconds.
void bound_by_counting(OptimumTracker& tracker);

/// The same, and then Delsarte's bound for at most these seconds, while the answer is open.
void bound_by_theory(OptimumTracker& tracker, double seconds, const Stop& stop);

/// Takes the proof or the lower bound that the entry records.
void bound_by_catalog(OptimumTracker& tracker, const CatalogEntry& entry);

}  // namespace oasolve
