#pragma once

#include <string>
#include <vector>

#include "oa/io/table/block.hpp"

namespace oasolve::io {

/// One column as a factor.
struct Factor {
  std::vector<CellId> levels;  ///< Numbers in rising order, then words.
  std::vector<Level> entries;
};

/// Equal numbers are one level however they are spelled. Refuses a missing or stray entry, with its line.
Factor read_factor(const Block& block, const Tally& tally, const std::string& name, const Cells& cells,
                   Reading& reading);

/// A number in its shortest spelling, or the word.
std::string label_of(const Cell& cell);

}  // namespace oasolve::io
