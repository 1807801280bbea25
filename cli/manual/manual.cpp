#include "cli/manual/manual.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>

namespace oasolve::cli {

std::string usage_of(const Option& option) {
  if (option.positional()) return fmt::format("{}{}", option.name, option.repeatable ? "..." : "");
  return fmt::format("{}{}{}{}{}", option.letter, option.letter.empty() ? "" : ", ", option.name,
                     option.flag() ? "" : " ", option.value);
}

std::string meaning_of(const Option& option) {
  if (option.required) return fmt::format("{} (required)", option.help);
  if (option.fallback.empty()) return std::string(option.help);
  return fmt::format("{} (default: {})", option.help, option.fallback);
}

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

}  // namespace oasolve::cli
