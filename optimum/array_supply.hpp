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
  /// Arrays of `given` or of the catalog that have the size are offered, and wider ones are searched backward.
  ArraySupply(OptimumTracker& tracker, const SolverSetup& setup, std::vector<Array> given, bool use_catalog);

  /// Whether the given arrays and the constructions have been offered. The first search does that.
  [[nodiscard]] bool prepared() const { return prepared_; }

  /// Searches backward and then forward, each for at most `seconds`, while the answer is open.
  void search(SearchSettings settings, std::uint64_t forward_starts, double seconds);

 private:
  void prepare(const Stop* stop);

  OptimumTracker& tracker_;
  Problem problem_;
  std::vector<Array> given_;
  bool use_catalog_;
  bool prepared_ = false;
  std::optional<Sources> wider_;
  std::optional<Sources> constructed_;
};

}  // namespace oasolve
