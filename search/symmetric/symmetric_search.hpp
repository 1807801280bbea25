#pragma once

#include <limits>

#include "oasolve/stop.hpp"
#include "oasolve/types/symmetric.hpp"
#include "search/symmetric/frame.hpp"

namespace oasolve::symmetric {

struct Settings {
  OrbitMethod method = OrbitMethod::both;
  std::uint64_t seed = 1;
  std::uint64_t max_starts = std::numeric_limits<std::uint64_t>::max();
  std::int64_t max_work = std::numeric_limits<std::int64_t>::max();  ///< In about nanoseconds.
  int threads = 1;                                                   ///< 0 for all cores.
  const Stop* stop = nullptr;
  /// Hears now and then of the starts so far, and of the levels of the closest array.
  std::function<void(std::uint64_t, const std::vector<int>&)> on_progress = {};
};

struct Outcome {
  /// The closest array. It has first the goal's columns that it supplies, in the goal's order, and then any others
  /// that complete their orbits. Row i of a developed scheme gives the runs from i·s on, shifted by 0, 1, ... in turn.
  Array array = {};
  PrescribedGroup symmetry = {};
  int supplied = 0;         ///< How many of the goal's columns it has.
  std::uint64_t start = 0;  ///< The one that found it, from 0.
  std::int64_t work = 0;
  std::uint64_t starts = 0;  ///< Those that ran to their end.
};

/// Searches until it has all columns, or until a limit or the stop. Unless the stop ends it, the outcome does not
/// depend on the threads or on the speed of the machine. Throws InputError if the goal's group is too large.
Outcome find_array(const Goal& goal, const Settings& settings);

}  // namespace oasolve::symmetric
