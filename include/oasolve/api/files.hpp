#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oasolve/api/control.hpp"
#include "oasolve/format.hpp"
#include "oasolve/reader.hpp"

namespace oasolve {

/// The arrays that a request is about: those of the files, and then those in memory.
struct ArraySource {
  std::vector<std::string> files = {};  ///< In any format, or stored runs. "-" is standard input.
  std::vector<ArrayRecord> arrays = {};
  ReadOptions options = {};  ///< For the files.

  [[nodiscard]] bool given() const { return !files.empty() || !arrays.empty(); }
};

/// Where the arrays of an answer go: to a file, to a function, to both, or nowhere.
struct ArrayTarget {
  std::string path = {};              ///< It is replaced whole or not at all. "-" is standard output.
  std::optional<Format> format = {};  ///< By default, what the suffix implies.
  RecordVisitor visit = {};           ///< Gets one array at a time.

  [[nodiscard]] bool given() const { return !path.empty() || visit != nullptr; }
};

/// All arrays of the source. Throws InputError, and Stopped.
std::vector<ArrayRecord> load_arrays(const ArraySource& source, const Control& control = {});

/// Throws InputError for a path or a format that cannot take the arrays, and ResourceError for the disk.
void save_arrays(const std::vector<ArrayRecord>& arrays, const ArrayTarget& target, const Control& control = {});

}  // namespace oasolve
