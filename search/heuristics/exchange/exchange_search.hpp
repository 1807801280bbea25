#pragma once

#include <span>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

struct Budget {
  double work;  ///< In steps of about a nanosecond.
  const Stop& stop;
  std::uint64_t seed = 1;
};

/// The widest array of this strength that was found with some of these levels, one column after another.
/// If it has them all, they are in their order. Exchange::can_take() holds for the arguments.
Array grow_by_exchange(int runs, std::span<const int> levels, int strength, const Budget& budget);

/// An array that need not be orthogonal: each column in turn is the best that a tabu search finds beside those before
/// it. The levels occur as evenly as they can. Exchange::can_take() holds at strength 2.
Array greedy_array(int runs, std::span<const int> levels, const Budget& budget);

}  // namespace oasolve
