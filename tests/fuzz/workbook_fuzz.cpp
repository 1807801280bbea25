// Workbooks. A mutated archive seldom passes its checksums, so any other input is packed first: up to its first line
// end it is the shared strings, and the rest is the rows of a sheet.

#include <algorithm>

#include "tests/fuzz/exercise.hpp"
#include "tests/support/reading.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer gives the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string file(reinterpret_cast<const char*>(data), size);
  if (size > 0 && !file.starts_with("PK")) {
    const std::size_t end = std::min(file.find('\n'), size - 1);
    const std::string rows = file.substr(end, size - 1 - end);
    file = oasolve::test::workbook({rows, rows}, file.substr(0, end)) + file.back();
  }
  oasolve::test::exercise_reader(reinterpret_cast<const std::uint8_t*>(file.data()), file.size(), std::nullopt);
  return 0;
}
