#pragma once

#include <string>
#include <vector>

#include "oa/text/shell_text.hpp"

namespace oasolve::cli {

/// Whether the PATH has a program of that name.
bool can_start(const std::string& name);

/// Runs a program from the PATH, without a shell, and gives its standard output. Its messages go to our standard error.
/// Throws InputError if it cannot be started or fails.
std::string output_of(std::vector<std::string> words);

/// The words as bash reads them back, on one line.
std::string shell_line(const std::vector<std::string>& words);

}  // namespace oasolve::cli
