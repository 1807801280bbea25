#pragma once

#include <optional>
#include <string>

#include "cli/design/order.hpp"
#include "cli/options/array_output.hpp"

namespace oasolve::cli {

/// Where the sheet goes: to standard output unless --json is there, or to the file of -o. CSV and TSV hold the sheet,
/// and the other formats just its array. Make it before long work starts: a bad path fails at once.
class SheetOutput {
 public:
  SheetOutput(const Arguments& arguments, const DesignOrder& order);

  void write(const Sheet& sheet, const ArrayRecord& record);

 private:
  std::string path_;
  char separator_ = ',';
  std::optional<ArrayOutput> array_;
};

}  // namespace oasolve::cli
