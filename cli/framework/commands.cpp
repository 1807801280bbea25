#include "cli/framework/commands.hpp"

namespace oasolve::cli {

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  commands.push_back(enumerate_command::command());
  commands.push_back(extend_command::command());
  commands.push_back(gma_command::command());
  commands.push_back(merge_command::command());
  commands.push_back(status_command::command());
  commands.push_back(slurm_command::command());
  commands.push_back(design_command::command());
  commands.push_back(augment_command::command());
  commands.push_back(analyze_command::command());
  commands.push_back(classify_command::command());
  for (Command& command : search_command::commands()) commands.push_back(std::move(command));
  commands.push_back(symmetric_command::command());
  commands.push_back(regular_command::search());
  commands.push_back(convert_command::command());
  commands.push_back(export_command::command());
  for (Command& command : construct_command::commands()) commands.push_back(std::move(command));
  for (Command& command : catalog_command::commands()) commands.push_back(std::move(command));
  commands.push_back(regular_command::catalog());
  commands.push_back(constraints_command::command());
  commands.push_back(harness_command::command());
  commands.push_back(describe_command::command());
  return commands;
}

}  // namespace oasolve::cli
