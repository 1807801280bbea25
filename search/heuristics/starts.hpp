#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "oa/random.hpp"
#include "oasolve/stop.hpp"
#include "search/heuristics/best_arrays.hpp"

namespace oasolve {

/// How long a heuristic search goes on. Set `starts`, or `stop`, or both.
/// If it ends by its starts, its result depends only on their number and on the seed.
struct SearchSettings {
  std::uint64_t seed = 1;
  std::uint64_t starts = std::numeric_limits<std::uint64_t>::max();
  int threads = 0;  ///< 0 for all cores.
  const Stop* stop = nullptr;
  double max_growth = 256;  ///< A phase of a forward start may take this many times as long as its first.
};

/// One independent piece of a search. It learns nothing from the other starts and never looks at a clock.
struct Start {
  std::uint64_t number;
  RandomGenerator random;
  const Stop& stop;
};

/// Hands out the starts in order to the threads, and counts those that finish. `run` may end by throwing Stopped;
/// any other exception stops all threads and is thrown again.
void run_starts(const SearchSettings& settings, BestArrays& best_arrays, const std::function<void(Start&)>& run);

}  // namespace oasolve
