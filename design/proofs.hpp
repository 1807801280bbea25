#pragma once

#include <optional>
#include <span>

#include "oasolve/statistics.hpp"
#include "oasolve/stop.hpp"

/// What can be proved about a size in a moment. Each function gives up after so many CPU seconds, or never for 0.
namespace oasolve {

/// The first entries of a pattern that no array undercuts, from Delsarte's linear program.
ScaledGwp quick_lower_bound(int runs, std::span<const int> levels, double seconds, const Stop& stop);

/// Whether enumerate_quickly() has a chance.
bool is_worth_enumerating(int runs, std::span<const int> levels, int strength);

struct Enumerated {
  bool complete = false;
  std::optional<Array> best;  ///< Of GMA if the enumeration is complete. Its columns are in the order of the levels.
};

/// Enumerates the arrays of this strength, which the runs allow and which is below the number of columns. It also
/// gives up after so many classes and solver nodes, a limit that is the same on every machine.
Enumerated enumerate_quickly(int runs, std::span<const int> levels, int strength, double max_steps, double seconds,
                             const Stop& stop);

}  // namespace oasolve
