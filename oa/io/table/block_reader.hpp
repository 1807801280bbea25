#pragma once

#include <functional>

#include "oa/io/files/text_lines.hpp"
#include "oa/io/table/block.hpp"

namespace oasolve::io {

/// Cuts the lines into blocks of runs, finds the header of each, and notes the titles and remarks that it skips.
void read_blocks(TextLines& lines, Cells& cells, Reading& reading, const std::function<void(Block&&)>& visit);

}  // namespace oasolve::io
