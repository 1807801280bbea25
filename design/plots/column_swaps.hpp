#pragma once

#include "oa/random.hpp"
#include "search/heuristics/running_pattern.hpp"

/// A column that is balanced within groups of runs, such as whole plots or blocks.
namespace oasolve {

/// The runs of each group.
using RunGroups = std::vector<std::vector<int>>;

/// Within each group and in all, the levels occur as evenly as they can.
std::vector<Level> random_column_within(const RunGroups& groups, int levels, RandomGenerator& random);

/// The best column beside the others that a tabu search reaches by swaps within the groups. The words up to `strength`
/// count most, and then those of the next length, which `others` follows too. It adds its steps to `work`.
std::vector<Level> swapped_within(const RunGroups& groups, const RunningPattern& others, int levels,
                                  std::vector<Level> entries, int strength, RandomGenerator& random, double& work);

}  // namespace oasolve
