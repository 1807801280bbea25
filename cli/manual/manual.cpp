#include "cli/manual/manual.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oasolve/api/version.hpp"

namespace oasolve::cli {
namespace {

struct StatusMeaning {
  Status status;
  std::string_view meaning;
};

constexpr StatusMeaning status_meanings[] = {
    {Status::answered, "Answered. That no array exists is an answer too"},
    {Status::check_failed, "A check failed, such as an audit"},
    {Status::bad_input, "Bad input, or a request past a limit"},
    {Status::incomplete, "Stopped before the answer was complete: by time, a signal, memory or disk"}};

constexpr std::string_view about_streams =
    "Results go to standard output, and progress and messages to standard error. With --json, standard output is one "
    "object. A file named - is standard input or output.";

/// "-N, --runs N"
std::string usage_of(const Option& option) {
  if (option.positional()) return fmt::format("{}{}", option.name, option.repeatable ? "..." : "");
  return fmt::format("{}{}{}{}{}", option.letter, option.letter.empty() ? "" : ", ", option.name,
                     option.flag() ? "" : " ", option.value);
}

/// Its help, with the default and whether it is required.
std::string meaning_of(const Option& option) {
  if (option.required) return fmt::format("{} (required)", option.help);
  if (option.fallback.empty()) return std::string(option.help);
  return fmt::format("{} (default: {})", option.help, option.fallback);
}

/// "oasolve extend [OPTIONS] FILE..."
std::string synopsis_of(const Command& command) {
  const bool has_options = !std::all_of(command.options.begin(), command.options.end(),
                                        [](const Option& option) { return option.positional(); });
  std::string text = fmt::format("oasolve {}{}", command.name, has_options ? " [OPTIONS]" : "");
  for (const Option& option : command.options) {
    if (!option.positional()) continue;
    text += option.required ? fmt::format(" {}", usage_of(option)) : fmt::format(" [{}]", usage_of(option));
  }
  return text;
}

/// A line for each example, in which the remark has become a comment of the shell.
std::vector<std::string> examples_of(const Command& command) {
  std::vector<std::string> lines;
  std::istringstream text{std::string(command.examples)};
  for (std::string line; std::getline(text >> std::ws, line);) {
    const std::size_t remark = line.find_first_not_of(' ', line.find("  "));
    lines.push_back(remark == std::string::npos ? line
                                                : fmt::format("{}# {}", line.substr(0, remark), line.substr(remark)));
  }
  return lines;
}

/// As a line of roff, which changes no character that a user may copy into a shell.
std::string roff(std::string_view text) {
  std::string line = "\\&";
  for (const char letter : text) {
    line += letter == '\\'   ? "\\e"
            : letter == '-'  ? "\\-"
            : letter == '\'' ? "\\(aq"
            : letter == '^'  ? "\\(ha"
            : letter == '~'  ? "\\(ti"
                             : std::string(1, letter);
  }
  return line;
}

std::string item(std::string_view term, std::string_view meaning) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

std::string man_section(const Command& command) {
  std::string text = fmt::format(".SS {}\n{}.\n", roff(synopsis_of(command)), roff(command.summary));
  for (const Option& option : command.options) text += item(usage_of(option), meaning_of(option));
  if (command.examples.empty()) return text;
  text += ".PP\n.EX\n";
  for (const std::string& example : examples_of(command)) text += fmt::format("{}\n", roff(example));
  return text + ".EE\n";
}

std::string as_markdown(std::string_view text, std::string_view special = "|*_<\\`") {
  std::string result;
  for (const char letter : text) {
    if (special.find(letter) != std::string_view::npos) result += '\\';
    result += letter;
  }
  return result;
}

std::string section_of(const Command& command) {
  std::string text = fmt::format("\n## {}\n\n`{}`\n\n{}.\n\n| Option | Meaning |\n|---|---|\n", command.name,
                                 synopsis_of(command), as_markdown(command.summary));
  for (const Option& option : command.options) {
    text += fmt::format("| `{}` | {} |\n", as_markdown(usage_of(option), "|"), as_markdown(meaning_of(option)));
  }
  if (command.examples.empty()) return text;
  return fmt::format("{}\n<!-- test: parse -->\n```sh\n{}\n```\n", text, fmt::join(examples_of(command), "\n"));
}

}  // namespace

std::string markdown_manual(std::span<const Command> commands) {
  std::string text = fmt::format(
      "# The commands\n\n<!-- Do not edit: scripts/run describe markdown > docs/reference/commands.md -->\n\n"
      "`oasolve COMMAND --help` and `man oasolve` say the same as this page.\n{}\n\n| Command | Does |\n|---|---|\n",
      about_streams);
  std::string sections;
  for (const Command& command : commands) {
    if (command.run == nullptr) continue;
    std::string anchor(command.name);
    std::replace(anchor.begin(), anchor.end(), ' ', '-');
    text += fmt::format("| [`{}`](#{}) | {} |\n", command.name, anchor, as_markdown(command.summary));
    sections += section_of(command);
  }
  text += "\n| Exit status | Meaning |\n|---|---|\n";
  for (const StatusMeaning& one : status_meanings) {
    text += fmt::format("| {} | {} |\n", static_cast<int>(one.status), one.meaning);
  }
  return text + sections;
}

std::string man_page(std::span<const Command> commands) {
  std::string text = fmt::format(
      ".\\\" -*- coding: UTF-8 -*-\n.TH OASOLVE 1 \"\" \"oasolve {}\" \"User Commands\"\n.nh\n.ad l\n"
      ".SH NAME\noasolve \\- classify orthogonal arrays, and find those of generalized minimum aberration\n"
      ".SH SYNOPSIS\n\\fBoasolve\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR]\n.br\n"
      "\\fBoasolve\\fR [\\fICOMMAND\\fR] \\fB\\-\\-help\\fR\n.br\n\\fBoasolve \\-\\-version\\fR\n.SH DESCRIPTION\n{}\n",
      version(), roff(about_streams));
  std::string sections;
  for (const Command& command : commands) {
    if (command.run == nullptr) continue;
    text += item(command.name, command.summary);
    sections += man_section(command);
  }
  text += fmt::format(".SH COMMANDS\n{}.SH EXIT STATUS\n", sections);
  for (const StatusMeaning& one : status_meanings) {
    text += item(std::to_string(static_cast<int>(one.status)), one.meaning);
  }
  return text + ".SH SEE ALSO\nThe manual, which is installed in \\fIshare/doc/oasolve\\fR.\n";
}

}  // namespace oasolve::cli
