#pragma once

#include <vector>

#include "optimum/routes/bounded_enumeration.hpp"

/// What can be done once the best pattern is known, under a bound that no longer moves.
namespace oasolve {

/// Enumerates all classes within the limits that the answer implies, and counts them twice. Gives the evidence of that
/// enumeration. The tracker is settled. Throws Stopped, and CheckError if the two counts or the two answers differ.
EnumerationProof audit_answer(OptimumTracker& tracker, const EnumerationOptions& options, const Stop& stop);

/// One array of each class that has the proved pattern, in an order that does not depend on the threads.
/// Throws Stopped.
std::vector<Array> best_classes(OptimumTracker& tracker, const EnumerationOptions& options, const Stop& stop);

}  // namespace oasolve
