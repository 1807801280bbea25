#include <fmt/format.h>

#include "cli/manual/manual.hpp"
#include "oasolve/api/version.hpp"

namespace oasolve::cli {
namespace {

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

}  // namespace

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
