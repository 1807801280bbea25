#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oa/text/spelling.hpp"

/// A line as fields between separators, with quotes as in CSV. A space stands for any run of blanks.
namespace oasolve::io {

/// Passes a field in quotes and gives its content. A quote that is never closed stays in the line.
std::optional<std::string> take_quoted(std::string_view& line);

template <typename Visit>
void for_each_field(std::string_view line, char separator, Visit&& visit) {
  const bool blanks = separator == ' ';
  const auto is_end = [&](char c) { return blanks ? is_blank(c) : c == separator; };
  for (bool first = true;; line.remove_prefix(1), first = false) {
    while (!line.empty() && is_blank(line[0]) && (blanks || line[0] != separator)) line.remove_prefix(1);
    if (blanks && (line.empty() || (!first && line.starts_with("# ")))) return;
    std::optional<std::string> quoted = line.starts_with('"') ? take_quoted(line) : std::nullopt;
    std::string_view field = line.substr(0, std::find_if(line.begin(), line.end(), is_end) - line.begin());
    line.remove_prefix(field.size());
    if (quoted) field = quoted->append(field);
    if (!blanks || quoted || field != "|") visit(without_formula_guard(trimmed(field)));
    if (line.empty()) return;
  }
}

std::vector<std::string> fields_of(std::string_view line, char separator);

/// A row of a printed matrix as fields between blanks: without its brackets, and R's labels such as [2,] and [,3].
std::string without_brackets(std::string_view line);

/// The place of the first of the characters that is not in a quoted field, or npos.
std::size_t find_unquoted(std::string_view line, std::string_view characters);

}  // namespace oasolve::io
