#pragma once

#include <vector>

#include "cli/framework/command.hpp"
#include "oasolve/api/files.hpp"

namespace oasolve::cli {

namespace option {

inline constexpr Option files{.name = "FILE",
                              .help = "Files of arrays, in any format; - is standard input",
                              .required = true,
                              .repeatable = true};
inline constexpr Option select{.name = "--select",
                               .value = "COLUMNS",
                               .help = "Columns to read, by name or by number in the file: 2-5,Speed; or all"};
inline constexpr Option hadamard{
    .name = "--hadamard",
    .value = "first|all|matrix",
    .help = "Read a Hadamard matrix as its first saturated array, as all of them, or as it stands"};
inline constexpr Option encoding{
    .name = "--encoding",
    .value = "NAME",
    .help = "The encoding of text input, such as cp1251 (default: Unicode or Windows-1252)"};

}  // namespace option

/// From a character, or a name such as "tab". Throws InputError.
char read_separator(const std::string& text);

/// A command's own options, then --select and those that override the reader's guesses.
std::vector<Option> with_input_options(std::vector<Option> options);

/// `paths` is the option that names the files. `hadamard` holds unless --hadamard is given.
ArraySource read_source(const Arguments& arguments, const Option& paths = option::files,
                        HadamardAs hadamard = HadamardAs::first_array);

}  // namespace oasolve::cli
