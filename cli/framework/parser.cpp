// The only file that knows CLI11.

#include "cli/framework/parser.hpp"

#include <utility>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "oasolve/api/version.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {
namespace {

void declare(CLI::App& app, const Option& option) {
  const std::string names =
      option.letter.empty() ? std::string(option.name) : fmt::format("{},{}", option.letter, option.name);
  std::string help(option.help);
  if (!option.fallback.empty()) help += fmt::format(" (default: {})", option.fallback);
  if (option.flag()) {
    // CLI11 takes a string that is not const for the place to store the value.
    app.add_flag(names, std::as_const(help))->disable_flag_override();
    return;
  }
  CLI::Option* declared = app.add_option(names, CLI::callback_t(), help);
  declared->type_name(std::string(option.value))->required(option.required);
  const bool takes_many = option.positional() || option.value.ends_with("...");
  if (option.repeatable && takes_many) declared->expected(1, -1)->allow_extra_args();
  if (option.repeatable) declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void declare(CLI::App& top, const Command& command, std::vector<CLI::App*>& apps) {
  const std::size_t space = command.name.find(' ');
  CLI::App* group = space == std::string_view::npos ? &top : top.get_subcommand(std::string(command.name, 0, space));
  CLI::App* app = group->add_subcommand(std::string(command.name.substr(space + 1)), std::string(command.summary));
  app->footer(command.examples.empty() ? "" : fmt::format("Examples:\n{}", command.examples));
  app->require_subcommand(0, 1);
  apps.push_back(app);
}

Arguments collect(const CLI::App& app, const Command& command) {
  Arguments arguments;
  for (const Option& option : command.options) {
    const std::vector<std::string>& values = app.get_option(std::string(option.name))->results();
    if (values.size() > 1 && !option.repeatable && !option.flag()) refuse("{} is given twice; keep one", option.name);
    for (const std::string& value : values) arguments.add(option, value);
  }
  return arguments;
}

/// The words of the command that was reached, each with a space after it.
std::string words_so_far(const CLI::App& app) {
  const auto inner = app.get_subcommands();
  return app.get_name() + " " + (inner.empty() ? "" : words_so_far(*inner.front()));
}

}  // namespace

std::optional<Invocation> parse(int argc, const char* const* argv, std::span<const Command> commands) {
  CLI::App top("Classifies orthogonal arrays, and finds those of generalized minimum aberration.", "oasolve");
  top.get_formatter()->column_width(34);
  top.get_formatter()->label("SUBCOMMAND", "COMMAND");
  top.group("Commands");
  top.set_version_flag("--version", long_version(), "Print the version and exit");
  top.footer("'oasolve COMMAND --help' gives a command's options and examples, such as:\n  oasolve enumerate -N 20");
  top.require_subcommand(0, 1);
  std::vector<CLI::App*> apps;
  for (const Command& command : commands) {
    declare(top, command, apps);
    // Declaring options is slow, so only a command that is named gets its own.
    const std::string& word = apps.back()->get_name();
    if (std::find(argv + 1, argv + argc, word) == argv + argc) continue;
    for (const Option& option : command.options) declare(*apps.back(), option);
  }

  try {
    top.parse(argc, argv);
  } catch (const CLI::CallForVersion&) {
    fmt::print("{}\n", long_version());
    return std::nullopt;
  } catch (const CLI::Success&) {
    fmt::print("{}", top.help());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    refuse("{}; see '{}--help'", error.what(), words_so_far(top));
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (apps[i]->parsed() && commands[i].run != nullptr) {
      Invocation invocation{&commands[i], collect(*apps[i], commands[i])};
      invocation.arguments.program = argv[0];
      return invocation;
    }
  }
  refuse("a command is missing; '{}--help' lists them", words_so_far(top));
}

}  // namespace oasolve::cli
