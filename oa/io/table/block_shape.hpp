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

/// Makes the first row the header if that is `stated`, or it names the columns by numbers or words that are no levels.
void find_header(Block& block, const Cells& cells, Reading& reading, bool stated);

/// Whether the first row under a header is no run, but numbers the columns or gives their units.
bool header_goes_on(const Block& block, const Cells& cells);

inline constexpr int max_remark_rows = 1000;

/// Whether the block looks like a table of aliases, a legend or prose: it has words or sums such as "1 + 234", and few
/// of its columns, measurements aside, repeat two or more levels. A small piece of an array may look so too.
bool is_remark(const Block& block, const Cells& cells);

/// Whether the first row gives the numbers of runs and columns that follow it.
bool starts_with_sizes(const Block& block, const Cells& cells);

}  // namespace oasolve::io
