#include "cli/commands.hpp"

namespace oasolve::cli {

// Each is defined in the file of its name in commands/.

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  return commands;
}

}  // namespace oasolve::cli
