#pragma once

#include <limits>
#include <optional>

#include "oasolve/column_list.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// When a solve is given up as too large.
struct SolveLimit {
  double words = std::numeric_limits<double>::infinity();  ///< In the columns that it has found.
  std::optional<double> seconds = {};                      ///< Of processor time.

  [[nodiscard]] bool has_room(const ColumnList& found) const {
    return static_cast<double>(found.packed().size()) <= words;
  }

  /// What `solve` returns, or false if it runs out of time. It gets a stop that adds the time limit to `stop`.
  bool attempt(const Stop& stop, const auto& solve) const try {
    return solve(Stop(&stop, seconds, Stop::Clock::thread));
  } catch (const Stopped&) {
    if (!seconds || stop.requested()) throw;
    return false;
  }
};

}  // namespace oasolve
