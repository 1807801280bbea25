#pragma once

#include <functional>

#include "oa/io/files/text_lines.hpp"
#include "oa/io/table/block.hpp"

namespace oasolve::io {

struct BlockCount {
  std::int64_t blocks = 0;
  bool said_empty = false;  ///< The file says that it is a list of no arrays.
};

/// Cuts the lines into blocks of runs, finds the header of each, and notes the titles and remarks that it skips.
BlockCount read_blocks(TextLines& lines, Cells& cells, Reading& reading, const std::function<void(Block&&)>& visit);

}  // namespace oasolve::io
