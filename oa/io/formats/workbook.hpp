#pragma once

#include <string>
#include <string_view>

#include "oa/io/files/text_lines.hpp"

namespace oasolve::io {

/// A workbook is a ZIP archive.
inline bool is_zip(std::string_view start) { return start.starts_with("PK\x03\x04"); }

/// One sheet of an .xlsx workbook as UTF-8 text, with a line for each row and tabs between the cells. It is the first
/// visible sheet that passes the test, or else the first that is not empty.
std::string sheet_as_text(ByteStream& bytes, Reading& reading, const LinesTest& holds_table);

}  // namespace oasolve::io
