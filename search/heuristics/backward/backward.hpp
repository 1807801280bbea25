#pragma once

#include <vector>

#include "oasolve/family.hpp"
#include "search/heuristics/backward/sources.hpp"
#include "search/heuristics/best_arrays.hpp"
#include "search/heuristics/starts.hpp"

/// Backward search (Bulutoglu and Ryan 2015): take some columns of a large array, and swap them for its other columns
/// until no swap lowers the pattern. One start does that for one source and every column count.
namespace oasolve {

/// Which projections are wanted. Those that a source does not have are passed over.
struct Projections {
  int strength = 2;  ///< Weaker ones are never offered.
  int min_columns = 3;
  int max_columns = most_solver_columns;
  /// A projection with k columns has the first k of these level counts. If there are none, it has any.
  std::vector<int> levels = {};

  /// Every column count of the family past its strength.
  static Projections of(const Family& family);
};

/// One start, in one source.
void search_source(const Array& source, const Projections& wanted, Start& start, BestArrays& best_arrays);

/// The sources have one number of runs, which is at most `most_solver_runs`.
void search_backward(Sources& sources, const Projections& wanted, const SearchSettings& settings,
                     BestArrays& best_arrays);

}  // namespace oasolve
