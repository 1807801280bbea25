#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/types/estimate.hpp"
#include "search/enumerate/expander.hpp"

/// The size of an enumeration from a sample of its tree, after Knuth (1975) and Rubinstein's stochastic enumeration
/// (2013). A round draws some arrays with k columns, extends them, draws among all their children together, and so on;
/// the fractions drawn scale its counts up to an unbiased estimate. The spread between rounds gives the error. The top
/// of the tree, as long as it is narrow, is searched in full and only once.
namespace oasolve {

/// Samples the search from `starts`, on one thread, for 7% of its estimated time and at most `max_seconds`,
/// but for three rounds at least. After a stop it gives what it has. The disk is left to the caller.
Estimate estimate(const EnumerationRequest& request, const std::vector<Array>& starts, std::uint64_t seed,
                  double max_seconds, const Stop& stop);

}  // namespace oasolve
