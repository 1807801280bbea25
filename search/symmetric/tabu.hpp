#pragma once

#include "oasolve/stop.hpp"
#include "search/symmetric/column_orbit.hpp"

namespace oasolve::symmetric {

/// The random numbers, the stop and the count of work of one start.
struct Effort {
  RandomGenerator random;
  const Stop& stop;
  std::int64_t work = 0;  ///< In about nanoseconds, but counted and not measured.
};

/// Tabu search that moves the orbits from `first_moving` on until all columns have the strength. Those before the last
/// orbit have it at the start. Gives up after `patience` steps without a new best, and leaves the orbits where they
/// then are. With `go_on`, it walks on from each solution for as long as that returns true. Throws Stopped.
bool reach_strength(const Frame& frame, std::vector<MovingOrbit>& orbits, std::size_t first_moving, int strength,
                    int patience, Effort& effort, const std::function<bool()>& go_on = {});

}  // namespace oasolve::symmetric
