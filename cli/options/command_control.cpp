#include "cli/options/command_control.hpp"

#include "cli/options/options.hpp"

namespace oasolve::cli {

CommandControl::CommandControl(const Arguments& arguments, const Registry& with_registry) {
  stop = &interrupt_.stop();
  time_limit = arguments.seconds(option::time_limit);
  threads = read_threads(arguments);
  registry = &with_registry;
  on_note = print_note;
  if (ProgressLine::wanted()) on_progress = [this](const Progress& progress) { line_.show(progress.text); };
}

std::string CommandControl::why(const Ending& ending) const {
  if (ending.cause == Ending::Cause::time_limit) return "stopped by the time limit";
  return ending.cause == Ending::Cause::stop ? fmt::format("stopped by {}", interrupt_.cause()) : ending.failure;
}

}  // namespace oasolve::cli
