#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "design/factors/factors.hpp"
#include "oasolve/reader.hpp"

namespace oasolve {

/// The factors of a small table, as a spreadsheet saves it or a person types it: a row or a column for each factor, a
/// row for each level, or lines such as "Speed = low, high". `note` hears what was skipped, and which way the table was
/// read if that is in doubt. Throws InputError with the file and the line. Given `content`, `path` only names it.
/// Of the options, only the encoding and the stop count.
std::vector<NamedFactor> read_factor_file(const std::string& path, std::optional<FactorsIn> layout,
                                          const ReadOptions& options, const NoteVisitor& note,
                                          std::optional<std::string_view> content = {});

}  // namespace oasolve
