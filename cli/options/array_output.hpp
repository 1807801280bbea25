#pragma once

#include <string>

#include "cli/framework/command.hpp"
#include "cli/options/options.hpp"
#include "oa/io/writer.hpp"
#include "oasolve/api/files.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {

namespace option {

inline constexpr Option output{
    .name = "--output", .letter = "-o", .value = "FILE", .help = "Write the arrays here; - is standard output"};
inline constexpr Option format{
    .name = "--format", .value = format_names, .help = "Format of the arrays written (default: by the suffix)"};

}  // namespace option

/// The command should then print nothing else there.
inline bool to_standard_output(const ArrayTarget& target) {
  return !target.path.empty() && is_standard_output(target.path);
}

/// From -o and --format. A command whose answer is an array passes "-" as `fallback`, the path when none is given.
inline ArrayTarget read_target(const Arguments& arguments, const std::string& fallback = {},
                               const Option& path = option::output) {
  ArrayTarget target{arguments.has(path) ? arguments.text(path) : fallback,
                     format_named(arguments.text(option::format))};
  if (arguments.has(path) && target.path.empty()) refuse("{} needs the name of a file", path.name);
  if (arguments.has(option::json) && to_standard_output(target)) {
    refuse("--json and the arrays cannot both go to standard output; give -o a file");
  }
  return target;
}

}  // namespace oasolve::cli
