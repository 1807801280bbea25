#pragma once

#include <string>

#include "cli/framework/command.hpp"
#include "oa/io/writer.hpp"
#include "oasolve/api/files.hpp"

namespace oasolve::cli {

namespace option {

inline constexpr Option output{
    .name = "--output", .letter = "-o", .value = "FILE", .help = "Write the arrays here; - is standard output"};
inline constexpr Option format{
    .name = "--format", .value = format_names, .help = "Format of the arrays written (default: by the suffix)"};

}  // namespace option

/// From -o and --format. A command whose answer is an array passes "-" as `fallback`, the path when none is given.
ArrayTarget read_target(const Arguments& arguments, const std::string& fallback = {},
                        const Option& path = option::output);

/// The command should then print nothing else there.
bool to_standard_output(const ArrayTarget& target);

}  // namespace oasolve::cli
