#include "oa/text/shell_text.hpp"

#include <algorithm>
#include <cctype>
#include <cstring>

#include <fmt/format.h>

namespace oasolve {

std::string shell_word(std::string_view word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || (c != 0 && std::strchr("_-+=/.,:@", c) != nullptr);
  };
  const auto control = [](unsigned char c) { return std::iscntrl(c) != 0; };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return std::string(word);
  std::string text = "'";
  for (const char c : word) {
    text += c == '\'' ? "'\\''" : control(c) ? fmt::format("'$'\\x{:02x}''", int{c}) : std::string(1, c);
  }
  return text + "'";
}

}  // namespace oasolve
