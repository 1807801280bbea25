#include "oa/io/files/fields.hpp"

#include "oa/io/files/text_lines.hpp"

namespace oasolve::io {

std::optional<std::string> take_quoted(std::string_view& line) {
  std::string content;
  for (std::size_t at = 1; at < line.size(); ++at) {
    if (line[at] == '"' && (++at == line.size() || line[at] != '"')) {
      line.remove_prefix(at);
      return content;
    }
    content += line[at];
  }
  return std::nullopt;
}

std::vector<std::string> fields_of(std::string_view line, char separator) {
  std::vector<std::string> fields;
  for_each_field(line, separator, [&](std::string_view field) { fields.emplace_back(field); });
  return fields;
}

std::string without_brackets(std::string_view line) {
  if (line.starts_with("array(")) line.remove_prefix(6);
  std::string text;
  for (const std::string_view word : words_of(line.substr(0, line.find("dtype=")))) {
    if (word.starts_with("[,") || (word.starts_with('[') && word.ends_with(",]"))) continue;
    for (const char c : word) text += std::string_view("[]{}(),;").find(c) == std::string_view::npos ? c : ' ';
    text += ' ';
  }
  return text;
}

std::size_t find_unquoted(std::string_view line, std::string_view characters) {
  for (std::string_view rest = line; !rest.empty();) {
    const std::size_t at = line.size() - rest.size();
    if (characters.find(rest[0]) != std::string_view::npos) return at;
    const bool opens =
        rest[0] == '"' && (at == 0 || std::string_view(",;|\t =:").find(line[at - 1]) != std::string_view::npos);
    if (!opens || !take_quoted(rest)) rest.remove_prefix(1);
  }
  return std::string_view::npos;
}

}  // namespace oasolve::io
