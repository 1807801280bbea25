#pragma once

#include <optional>
#include <span>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// Searches by Exchange, for any levels. They end by an estimate of their work, so a result repeats unless `stop` cut
/// it short. Exchange::can_take() holds for the arguments.
namespace oasolve {

struct Budget {
  double work;  ///< In steps of about a nanosecond.
  const Stop& stop;
  std::uint64_t seed = 1;
};

/// The widest array of this strength that was found with some of these levels, one column after another.
/// If it has them all, they are in their order.
Array grow_by_exchange(int runs, std::span<const int> levels, int strength, const Budget& budget);

/// The array of least aberration found from this one, which may have only some of the columns. The words up to
/// `strength` count first, then those of the next length.
Array improve_by_exchange(const Array& start, std::span<const int> levels, int strength, const Budget& budget);

}  // namespace oasolve
