#pragma once

#include <vector>

#include "cli/command.hpp"

namespace oasolve::cli {

/// Every command, in the order of the help. A group's own entry comes before its members.
std::vector<Command> all_commands();

}  // namespace oasolve::cli
