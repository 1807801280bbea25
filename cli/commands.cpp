#include "cli/commands.hpp"

namespace oasolve::cli {

// Each is defined in the file of its name in commands/.
Command enumerate_command();
Command extend_command();
Command gma_command();
Command merge_command();
Command status_command();
Command slurm_command();
Command design_command();
Command analyze_command();
Command classify_command();
Command search_backward_command();
Command search_forward_command();
Command convert_command();
Command export_command();
Command constraints_command();
Command harness_command();
Command describe_command();
std::vector<Command> construct_commands();
std::vector<Command> catalog_commands();

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  commands.push_back(enumerate_command());
  commands.push_back(extend_command());
  commands.push_back(gma_command());
  commands.push_back(merge_command());
  commands.push_back(status_command());
  commands.push_back(slurm_command());
  commands.push_back(design_command());
  commands.push_back(analyze_command());
  commands.push_back(classify_command());
  commands.push_back({"search", "Look for good arrays where enumeration is too slow, without proof", "", {}});
  commands.push_back(search_backward_command());
  commands.push_back(search_forward_command());
  commands.push_back(convert_command());
  commands.push_back(export_command());
  for (Command& command : construct_commands()) commands.push_back(std::move(command));
  for (Command& command : catalog_commands()) commands.push_back(std::move(command));
  commands.push_back(constraints_command());
  commands.push_back(harness_command());
  commands.push_back(describe_command());
  return commands;
}

}  // namespace oasolve::cli
