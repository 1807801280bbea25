#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/manual/manual.hpp"

namespace oasolve::cli {
namespace {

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

}  // namespace oasolve::cli
