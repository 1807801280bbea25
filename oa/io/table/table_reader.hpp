#pragma once

#include "oa/io/files/text_lines.hpp"
#include "oa/io/reading/reading.hpp"

namespace oasolve::io {

/// Reads plain text and tables. Lines fall into cells (splitting), cells tell runs from text (layout), runs form
/// blocks (block_reader), and the columns of a block become factors (factors, levels).
void read_tables(TextLines& lines, Reading& reading);

/// Whether the lines have more than titles and remarks.
bool holds_runs(TextLines& lines, Reading& reading);

}  // namespace oasolve::io
