#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oasolve/reader.hpp"

namespace oasolve::test {

/// All that came of reading a file.
struct Read {
  std::vector<ArrayRecord> records;
  std::string notes;  ///< A line each.
  std::string error;  ///< Empty unless the file was refused.

  [[nodiscard]] std::vector<Array> arrays() const;
};

/// Messages call the file "f".
Read read_content(std::string_view content, const ReadOptions& options = {});

std::string gzipped(std::string_view content);

/// An .xlsx file from the XML of the rows of each sheet, and that of the shared strings. The sheets are S1, S2, ...
std::string workbook(const std::vector<std::string>& sheets, const std::string& strings = {});

/// Such rows, with every cell an inline string.
std::string sheet_of(const std::vector<std::vector<std::string>>& rows);

}  // namespace oasolve::test
