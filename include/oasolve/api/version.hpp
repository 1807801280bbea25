#pragma once

#include <string>

namespace oasolve {

/// Such as "1.2.3".
std::string version();

/// With the versions of the libraries that decide results.
std::string long_version();

}  // namespace oasolve
