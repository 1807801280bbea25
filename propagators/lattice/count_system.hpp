#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oasolve/array.hpp"

namespace oasolve::lattice {

using Count = std::uint16_t;

/// A column up to the order inside sets of equal runs: how many runs of each set have each level, level by level.
/// With two levels it holds level 1 alone, so it has one *plane*; otherwise it has a plane for each level.
using Counts = std::vector<Count>;

/// In a partial column, the entry of a run that has no level yet.
inline constexpr int open_run = -1;

/// Orthogonality of a new column, as linear equalities on its counts in the sets of equal open runs.
///
/// The cells of t-1 columns give far more equalities than are independent. By inclusion and exclusion they are
/// integer combinations of those of the cells of up to t-1 columns in which no level is 0, so only those are kept.
struct CountSystem {
  struct Equality {
    std::vector<int> sets;
    std::vector<int> totals;  ///< For each plane, the sum of the counts of these sets.
  };

  /// `partial` has a level or open_run for each run, or is empty if all are open.
  CountSystem(const Array& parent, int strength, int new_levels, std::span<const int> partial = {});

  [[nodiscard]] int sets() const { return static_cast<int>(runs.size()); }
  [[nodiscard]] int size(int set) const { return static_cast<int>(runs[set].size()); }
  [[nodiscard]] int planes() const { return levels == 2 ? 1 : levels; }
  [[nodiscard]] int level_of(int plane) const { return levels == 2 ? 1 : plane; }

  /// The number of runs of a set that have a level.
  [[nodiscard]] int count(std::span<const Count> counts, int set, int level) const {
    return levels > 2 ? counts[level * sets() + set] : level == 1 ? counts[set] : size(set) - counts[set];
  }

  /// Whether these are the counts of an admissible column. Integers only.
  [[nodiscard]] bool solved_by(std::span<const Count> counts) const;

  int levels;
  std::vector<std::vector<int>> runs;  ///< The open runs of each set, in rising order.
  std::vector<Equality> equalities;    ///< Smallest cells first.
  bool divisible = true;               ///< False if some cell cannot be shared out evenly: then nothing solves it.
};

}  // namespace oasolve::lattice
