#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/framework/command.hpp"

/// All commands and options in the forms that other tools read, made from the declarations that the parser uses.
namespace oasolve::cli {

std::string markdown_manual(std::span<const Command> commands);
std::string man_page(std::span<const Command> commands);
std::string bash_completion(std::span<const Command> commands, const Registry& registry);

/// "-N, --runs N"
std::string usage_of(const Option& option);

/// Its help, with the default and whether it is required.
std::string meaning_of(const Option& option);

/// "oasolve extend [OPTIONS] FILE..."
std::string synopsis_of(const Command& command);

/// A line for each example, in which the remark has become a comment of the shell.
std::vector<std::string> examples_of(const Command& command);

struct StatusMeaning {
  Status status;
  std::string_view meaning;
};

inline constexpr StatusMeaning status_meanings[] = {
    {Status::answered, "Answered. That no array exists is an answer too"},
    {Status::check_failed, "A check failed, such as an audit"},
    {Status::bad_input, "Bad input, or a request past a limit"},
    {Status::incomplete, "Stopped before the answer was complete: by time, a signal, memory or disk"}};

inline constexpr std::string_view about_streams =
    "Results go to standard output, and progress and messages to standard error. With --json, standard output is one "
    "object. A file named - is standard input or output.";

}  // namespace oasolve::cli
