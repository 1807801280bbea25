#pragma once

#include <vector>

#include "search/heuristics/best_arrays.hpp"
#include "search/heuristics/forward/subproblems.hpp"
#include "search/heuristics/starts.hpp"

namespace oasolve {

/// The best few arrays of each size that one start of forward search has met. The best go on to BestArrays.
class EliteSet {
 public:
  /// All arguments outlive the elite set. It passes over arrays with fewer than `min_columns`.
  EliteSet(const Family& family, const Constraints& constraints, Start& start, BestArrays& best_arrays,
           int min_columns = 0);

  /// Takes an array that satisfies the constraints. If it is the best of its size so far, each array with one column
  /// less is offered too, and so on downward: the backward step.
  void offer(const Array& array);

  /// At most so many columns, drawn at random from a member that has more, that the subproblem allows; or else its
  /// root.
  [[nodiscard]] Array draw_part(int columns, const Problem& subproblem);

  /// Of any member; below 1 if there is none.
  [[nodiscard]] int max_columns() const { return static_cast<int>(by_columns_.size()) - 1; }

  /// How often a size got a better array.
  [[nodiscard]] int improvements() const { return improvements_; }

 private:
  /// Whether the array is the new best of its size.
  bool keep(const Array& array);

  const Constraints& constraints_;
  Start& start_;
  BestArrays& best_arrays_;
  int min_columns_;
  std::vector<std::vector<FoundArray>> by_columns_;  ///< The best first, and all with different patterns.
  int improvements_ = 0;
};

}  // namespace oasolve
