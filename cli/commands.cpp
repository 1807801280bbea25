#include "cli/commands.hpp"

namespace oasolve::cli {

// Each is defined in the file of its name in commands/.
Command convert_command();

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  commands.push_back(convert_command());
  return commands;
}

}  // namespace oasolve::cli
