#include "cli/framework/field_names.hpp"

#include <algorithm>
#include <optional>

#include "cli/framework/commands.hpp"

namespace oasolve::cli {
namespace {

std::optional<std::string> option_for_field(std::string_view field) {
  const std::size_t sign = std::min(field.find('='), field.size());
  std::string name = "--" + std::string(field.substr(0, sign));
  std::replace(name.begin(), name.end(), '_', '-');
  for (const Command& command : all_commands()) {
    for (const Option& option : command.options) {
      if (option.name != name) continue;
      if (!option.letter.empty()) name = option.letter;
      return sign == field.size() ? name : name + ' ' + std::string(field.substr(sign + 1));
    }
  }
  return std::nullopt;
}

}  // namespace

std::string with_option_names(std::string_view message) {
  std::string text;
  while (true) {
    const std::size_t open = message.find('`');
    const std::size_t close = open == std::string_view::npos ? open : message.find('`', open + 1);
    if (close == std::string_view::npos) return text += message;
    const std::optional<std::string> option = option_for_field(message.substr(open + 1, close - open - 1));
    text += option ? std::string(message.substr(0, open)) + *option : message.substr(0, close);
    message.remove_prefix(option ? close + 1 : close);
  }
}

}  // namespace oasolve::cli
