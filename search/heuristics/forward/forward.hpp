#pragma once

#include <vector>

#include "cp/problem.hpp"
#include "search/heuristics/best_arrays.hpp"
#include "search/heuristics/starts.hpp"

/// Forward-and-backward search (Bulutoglu and Ryan 2015): grow arrays by admissible columns until none is left, and
/// try each array with a column less whenever one is the best of its size. It reaches arrays that lie in no larger one.
namespace oasolve {

/// Offers arrays with each column count of the family past its strength, as far as it gets.
/// Every one satisfies the constraints.
void search_forward(const Problem& problem, const SearchSettings& settings, BestArrays& best_arrays,
                    Growth growth = Growth::beam);

/// One start that grows beams for about this much work, and returns what it took. The problem has more columns than its
/// strength. `known` is null, or a good array of the problem to begin with. Throws Stopped.
double grow_for(const Problem& problem, const Array* known, double work, Start& start, BestArrays& best_arrays);

std::vector<FoundArray> search_forward(const Problem& problem, const SearchSettings& settings);

}  // namespace oasolve
