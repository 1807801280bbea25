#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oa/text/shell_text.hpp"

namespace oasolve::cli {

/// The file that a shell would start for this name.
std::optional<std::string> find_program(const std::string& name);

/// Runs a program from the PATH, without a shell, and gives its standard output. Its messages go to our standard error.
/// It does not get the environment variables that start with `hidden`. Throws InputError if it fails.
std::string output_of(std::vector<std::string> words, std::string_view hidden = {});

/// The words as bash reads them back, on one line.
std::string shell_line(const std::vector<std::string>& words);

}  // namespace oasolve::cli
