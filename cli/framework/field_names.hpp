#pragma once

#include <string>
#include <string_view>

namespace oasolve::cli {

/// A message of the library in the words of the command line: `min_j` becomes --min-j, and `columns=5` becomes -k 5.
/// Anything else in backticks stays as it is.
std::string with_option_names(std::string_view message);

}  // namespace oasolve::cli
