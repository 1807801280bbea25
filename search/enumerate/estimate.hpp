#pragma once

#include <cstdint>
#include <vector>

#include "search/enumerate/expander.hpp"

/// The size of an enumeration from a sample of its tree, after Knuth (1975) and Rubinstein's stochastic enumeration
/// (2013). A round draws some arrays with k columns, extends them, draws among all their children together, and so on;
/// the fractions drawn scale its counts up to an unbiased estimate. The spread between rounds gives the error. The top
/// of the tree, as long as it is narrow, is searched in full and only once.
namespace oasolve {

/// A figure, and a range that should hold it 19 times in 20. A sample cannot know of a large subtree that it missed.
struct Rough {
  double value = 0;
  double low = 0;
  double high = 0;
};

struct Estimate {
  std::vector<Rough> classes;  ///< By the number of columns.
  std::vector<Rough> parents;  ///< Of those classes: the arrays with one column less that have children.
  int exact_columns = 0;       ///< Up to here the figures are counts.
  Rough seconds;               ///< Of processor time, on this machine.
  int rounds = 0;
  double seconds_spent = 0;
};

/// Samples the search from `starts`, on one thread, for 7% of its estimated time and at most `max_seconds`,
/// but for three rounds at least. Throws Stopped if it is stopped before two rounds are done.
Estimate estimate(const EnumerationRequest& request, const std::vector<Array>& starts, std::uint64_t seed,
                  double max_seconds, const Stop& stop);

}  // namespace oasolve
