#pragma once

#include <span>

#include "oa/io/table/block.hpp"

/// What only a whole block can tell about its lines.
namespace oasolve::io {

void refuse_ragged_rows(const Block& block, const Reading& reading);

/// Splits groups of packed levels, as in "0110 201 11", into their columns. Numbers of several digits stay.
void unpack_groups(Block& block, Cells& cells, Reading& reading);

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
bool counts_up(std::span<const CellId> row, const Cells& cells);

/// Makes the first row the header if it names the columns, by words that are no levels or by numbering them.
void guess_header(Block& block, const Cells& cells, Reading& reading);

/// Whether the first row under a header has no level in any column, as a row of units has not.
bool starts_with_units(const Block& block, const Cells& cells);

/// Whether the first row gives the numbers of runs and columns that follow it.
bool starts_with_sizes(const Block& block, const Cells& cells);

}  // namespace oasolve::io
