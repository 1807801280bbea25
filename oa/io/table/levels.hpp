#pragma once

#include <string>
#include <vector>

#include "oa/io/table/block.hpp"

namespace oasolve::io {

/// One column as a factor. Equal numbers are one level however they are spelled.
struct Factor {
  int column = 0;
  std::vector<CellId> levels;  ///< Numbers in rising order, then words.
  std::vector<int> counts;     ///< Of the runs at each level.
  std::vector<Level> entries;  ///< They mean nothing if there are too many levels.

  /// If `loose`, words with the same loose_spelling() are one level too.
  Factor(const CellTally& tally, const Cells& cells, bool loose = false);

  [[nodiscard]] int size() const { return static_cast<int>(levels.size()); }
};

/// No column with more different cells is worth sorting into levels.
inline constexpr int max_spellings = 4 * most_levels;

/// Refuses a missing or stray entry, with its line.
Factor read_factor(const Block& block, const CellTally& tally, const std::string& name, const Cells& cells,
                   Reading& reading);

}  // namespace oasolve::io
