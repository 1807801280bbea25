#pragma once

#include <optional>
#include <vector>

#include "optimum/evidence/tracker.hpp"
#include "search/heuristics/portfolio/array_search.hpp"

namespace oasolve {

/// The search for a good array, as the supplier of a tracker. Under constraints it is forward search, which obeys them.
class ArraySupply {
 public:
  /// The search starts from the arrays of `given` and of the catalog.
  ArraySupply(OptimumTracker& tracker, const SolverSetup& setup, std::vector<Array> given, bool use_catalog,
              std::uint64_t seed);

  /// Whether the given arrays and the constructions have been offered. The first search does that.
  [[nodiscard]] bool prepared() const { return search_ && search_->has_begun(); }

  /// Goes on from the last search, with the tracker's array and bound. Once GMA is proved it only breaks ties.
  void search(const SearchEffort& effort);

 private:
  void grow_under_constraints(const SearchEffort& effort);

  OptimumTracker& tracker_;
  SearchGoal goal_;
  SolverSetup setup_;
  std::uint64_t seed_;
  std::uint64_t starts_ = 0;
  bool use_catalog_;
  std::optional<ArraySearch> search_;
};

}  // namespace oasolve
