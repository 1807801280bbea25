#pragma once

#include <optional>
#include <vector>

#include "cp/problem.hpp"
#include "optimum/evidence/tracker.hpp"
#include "search/heuristics/backward/sources.hpp"

namespace oasolve {

/// The constructions and the heuristic searches, as suppliers of arrays for one size.
class ArraySupply {
 public:
  /// Offers what takes no search: the constructions, and those of `given` that have the size.
  /// Wider ones become sources of the backward search. Throws Stopped.
  ArraySupply(OptimumTracker& tracker, const SolverSetup& setup, std::vector<Array> given, const Stop& stop);

  void search_backward(const SearchSettings& settings);
  void search_forward(const SearchSettings& settings);

 private:
  OptimumTracker& tracker_;
  Problem problem_;
  std::optional<Sources> given_;
  std::optional<Sources> constructed_;
};

}  // namespace oasolve
