#include <fmt/format.h>

#include "cli/framework/commands.hpp"
#include "cli/manual/manual.hpp"

namespace oasolve::cli::describe_command {
namespace {

constexpr Option form{.name = "FORM", .value = "man|markdown|bash", .help = "man, markdown or bash", .required = true};

Status describe(const Arguments& arguments, const Registry& registry) {
  const std::vector<Command> commands = all_commands();
  const std::string wanted = arguments.text(form);
  fmt::print("{}", wanted == "man"        ? man_page(commands)
                   : wanted == "markdown" ? markdown_manual(commands)
                                          : bash_completion(commands, registry));
  return Status::answered;
}

}  // namespace

Command command() {
  return {"describe",
          "Print all commands and options as a man page, as Markdown, or as completion for bash",
          "  oasolve describe man > oasolve.1\n"
          "  source <(oasolve describe bash)",
          {form},
          describe};
}

}  // namespace oasolve::cli::describe_command
