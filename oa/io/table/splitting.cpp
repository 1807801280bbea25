#include "oa/io/table/splitting.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "oa/io/files/text_lines.hpp"
#include "oa/io/spelling.hpp"

namespace oasolve::io {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool consists_of(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == nowhere;
}

bool holds_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(), [&](std::string_view part) { return text.find(part) != nowhere; });
}

/// A few other characters are let through, so that a slip in a row is refused and not skipped as a title.
bool is_packed(std::string_view line) {
  std::size_t levels = 0;
  for (const char c : line) {
    if (is_blank(c) || c == ',' || c == ';' || c == '|' || c == '.') return false;
    levels += is_digit(c) || c == '+' || c == '-' ? 1 : 0;
  }
  return levels > 1 && 4 * levels >= 3 * line.size();
}

void add(Row& row, CellId cell) {
  if (cell != empty_cell) {
    if (row.length() < row.fields) row.cells.resize(row.fields, empty_cell);
    row.cells.push_back(cell);
    ++row.filled;
  }
  ++row.fields;
}

/// Passes a field in quotes and gives its content. A quote that is never closed stays in the line.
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

void split_fields(std::string_view line, char separator, Cells& cells, Row& row) {
  for_each_field(line, separator, [&](std::string_view field) { add(row, cells.id(field)); });
}

/// Only what stands from the first bracket on, without R's labels such as [2,] and [,3].
std::string without_brackets(std::string_view line) {
  if (line.starts_with("array(")) line.remove_prefix(6);
  std::string text;
  for (const std::string_view word : words_of(line.substr(0, line.find("dtype=")))) {
    if (word.starts_with("[,") || (word.starts_with('[') && word.ends_with(",]"))) continue;
    for (const char c : word) text += std::string_view("[]{}(),;").find(c) == nowhere ? c : ' ';
    text += ' ';
  }
  return text;
}

void split_latex(std::string_view line, Cells& cells, Row& row) {
  for (const std::string_view rule : {"\\hline", "\\toprule", "\\midrule", "\\bottomrule"}) {
    if (line.starts_with(rule)) line = trimmed(line.substr(rule.size()));
  }
  if (line.empty() || line[0] == '%' || (line[0] == '\\' && !holds_any(line, {"&", "\\\\"}))) {
    row.kind = Row::Kind::rule;
    return;
  }
  line = line.substr(0, line.rfind("\\\\"));
  for (std::size_t start = 0, at = 0; at <= line.size(); ++at) {
    if (at < line.size() && (line[at] != '&' || (at > 0 && line[at - 1] == '\\'))) continue;
    add(row, cells.id(trimmed(from_latex_cell(line.substr(start, at - start)))));
    start = at + 1;
  }
}

bool is_numeric(const Row& row, const Cells& cells) {
  return std::none_of(row.cells.begin(), row.cells.end(), [&](CellId cell) { return cells[cell].is_word(); });
}

/// Lines that fall into two or more cells count for a separator, and those that fall into numbers count more.
int merit(const Splitting& splitting, const std::vector<std::string>& lines, Cells& cells) {
  int sum = 0;
  Row row;
  for (const std::string& line : lines) {
    if (splitting.separator != ' ' && find_unquoted(line, {&splitting.separator, 1}) == nowhere) continue;
    splitting.split(line, cells, row);
    if (row.kind == Row::Kind::content && row.filled > 1) sum += is_numeric(row, cells) ? 3 : 1;
  }
  return sum;
}

/// Short packed runs look like a single column of numbers. That has a name, or -1, or numbers of one digit.
bool has_packed_runs(const std::vector<std::string>& lines) {
  std::size_t packed = 0;
  std::size_t spaced = 0;
  std::size_t single_digits = 0;
  std::size_t longest = 0;
  std::set<std::string_view> different;
  for (const std::string& whole : lines) {
    const std::string_view line = trimmed(whole);
    if (line.size() == 2 && !is_digit(line[0]) && is_digit(line[1])) continue;
    if (is_packed(line)) {
      ++packed;
      longest = std::max(longest, line.size());
      different.insert(line);
    } else if (consists_of(line, "0123456789+- \t")) {
      ++(line.size() == 1 ? single_digits : spaced);
    }
  }
  if (packed < 2 || packed <= spaced || 4 * packed < lines.size()) return false;
  const bool named = words_of(lines[0]).size() == 1 && !is_packed(trimmed(lines[0])) && !number_in(trimmed(lines[0]));
  return longest > 3 || (single_digits < 2 && !(named && 2 * different.size() <= packed));
}

}  // namespace

std::vector<std::string> fields_of(std::string_view line, char separator) {
  std::vector<std::string> fields;
  for_each_field(line, separator, [&](std::string_view field) { fields.emplace_back(field); });
  return fields;
}

std::size_t find_unquoted(std::string_view line, std::string_view characters) {
  for (std::string_view rest = line; !rest.empty();) {
    const std::size_t at = line.size() - rest.size();
    if (characters.find(rest[0]) != nowhere) return at;
    const bool opens = rest[0] == '"' && (at == 0 || std::string_view(",;|\t =:").find(line[at - 1]) != nowhere);
    if (!opens || !take_quoted(rest)) rest.remove_prefix(1);
  }
  return nowhere;
}

Splitting Splitting::guess(const std::vector<std::string>& lines, std::optional<char> given, Cells& cells) {
  const auto count = [&](auto&& test) {
    return static_cast<std::size_t>(
        std::count_if(lines.begin(), lines.end(), [&](const std::string& line) { return test(trimmed(line)); }));
  };
  const std::size_t with_signs = count([](std::string_view line) {
    return consists_of(line, "01+- \t|") && holds_any(line, {"--", "++", "+-", "-+"});
  });
  const bool signs = with_signs > 1 && 3 * with_signs > lines.size();
  if (given == '\0') return {Style::characters, ' ', signs};
  if (!given && has_packed_runs(lines)) return {Style::packed, ' ', signs};
  const std::size_t table_rows = count([](auto line) { return holds_any(line, {"&"}) && holds_any(line, {"\\\\"}); });
  const bool tabular = count([](std::string_view line) { return line.starts_with("\\begin{tabular"); }) > 0;
  if (given ? given == '&' : tabular || 2 * table_rows > lines.size()) return {Style::latex, '&'};
  if (given) return {Style::separated, *given, signs};
  const std::size_t bracketed = count([](std::string_view line) {
    return line.find_first_of("[]{}") != nowhere && consists_of(line, "0123456789+-.eE \t[]{}(),;");
  });
  if (2 * bracketed >= lines.size()) return {Style::brackets};

  // A separator that comes earlier here is less likely to be in the text for another reason.
  constexpr std::array separators{'\t', ';', '|', ',', ' '};
  std::array<int, separators.size()> merits{};
  std::transform(separators.begin(), separators.end(), merits.begin(), [&](char candidate) {
    return merit({Style::separated, candidate, signs}, lines, cells);
  });
  const int best = *std::max_element(merits.begin(), merits.end());
  const auto* good = std::find_if(merits.begin(), merits.end(), [&](int value) { return 2 * value > best; });
  return {Style::separated, good == merits.end() ? ' ' : separators[good - merits.begin()], signs};
}

void Splitting::split(std::string_view line, Cells& cells, Row& row) const {
  row.cells.clear();
  row.fields = row.filled = 0;
  row.kind = Row::Kind::content;
  std::string_view text = trimmed(line);
  if (!signs && consists_of(text, "-=_*~`+:| \t") && holds_any(text, {"--", "==", "__", "**", "~~", "``"})) {
    row.kind = Row::Kind::rule;
    return;
  }
  // A comment is split too, for NumPy writes its header as one.
  if (text == "#" || text.starts_with("# ") || text.starts_with("##") || text.starts_with("//")) {
    row.kind = Row::Kind::comment;
    line = text = text.substr(std::min(text.find_first_not_of("#/ "), text.size()));
  }
  if (style == Style::latex) {
    split_latex(text, cells, row);
  } else if (style == Style::brackets) {
    split_fields(without_brackets(text), ' ', cells, row);
  } else if (style == Style::characters || (style == Style::packed && is_packed(text))) {
    for (const char& c : text) {
      if (!is_blank(c)) add(row, cells.id({&c, 1}));
    }
  } else if (separator == '|' && text.size() > 1 && text.starts_with('|') && text.ends_with('|')) {
    split_fields(text.substr(1, text.size() - 2), separator, cells, row);
  } else {
    split_fields(line, separator, cells, row);
  }
  if (row.filled == 0 && row.kind != Row::Kind::rule) row.kind = Row::Kind::blank;
}

}  // namespace oasolve::io
