#include "oa/io/table/splitting.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "oa/io/files/fields.hpp"
#include "oa/io/files/text_lines.hpp"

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

void split_fields(std::string_view line, char separator, Cells& cells, Row& row) {
  for_each_field(line, separator, [&](std::string_view field) { add(row, cells.id(field)); });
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

/// A title such as "2^1 12^1 n=24" gives each column as many places as its highest level has digits.
std::vector<std::size_t> widths_in_title(std::string title) {
  for (char& c : title) c = is_digit(c) || c == '^' ? c : ' ';
  std::vector<std::size_t> widths;
  for (const std::string_view term : words_of(title)) {
    const std::size_t mark = term.find('^');
    const std::int64_t levels = whole_number(term.substr(0, mark)).value_or(0);
    const std::int64_t columns = mark == nowhere ? 0 : whole_number(term.substr(mark + 1)).value_or(0);
    if (levels < 2 || columns > max_file_columns - std::ssize(widths)) continue;
    widths.insert(widths.end(), columns, std::to_string(levels - 1).size());
  }
  return widths;
}

/// False, with the row as it was, unless the line has a number that ends at the end of each width.
bool split_by_widths(std::string_view text, const std::vector<std::size_t>& widths, Cells& cells, Row& row) {
  const std::size_t total = std::accumulate(widths.begin(), widths.end(), std::size_t{0});
  if (text.size() > total || text.size() + widths[0] <= total || !consists_of(text, "0123456789 ")) return false;
  const std::string line = std::string(total - text.size(), ' ').append(text);
  Row cut{Row::Kind::content};
  for (std::size_t column = 0, start = 0; column < widths.size(); start += widths[column++]) {
    const std::string_view field = std::string_view(line).substr(start, widths[column]);
    if (!is_digit(field.back())) return false;
    add(cut, cells.id(trimmed(field)));
  }
  row = std::move(cut);
  return true;
}

/// Lines that fall into two or more cells count for a separator, and those that fall into numbers count more.
int merit(Splitting splitting, const std::vector<std::string>& lines, Cells& cells) {
  int sum = 0;
  Row row;
  for (const std::string& line : lines) {
    if (splitting.separator != ' ' && find_unquoted(line, {&splitting.separator, 1}) == nowhere) continue;
    splitting.split(line, cells, row);
    if (row.kind == Row::Kind::content && row.filled > 1) sum += cells.has_word(row.cells) ? 1 : 3;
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

void Splitting::split(std::string_view line, Cells& cells, Row& row) {
  row.cells.clear();
  row.fields = row.filled = 0;
  row.kind = Row::Kind::content;
  std::string_view text = trimmed(line);
  if (!signs && consists_of(text, "-=_*~`+:| \t") && holds_any(text, {"--", "==", "__", "**", "~~", "``"})) {
    row.kind = Row::Kind::rule;
    return;
  }
  if (separator == ' ' && holds_any(text, {"^"})) {
    widths = widths_in_title(std::string(text));
    if (!widths.empty() && holds_any(text, {"n=", "N="})) {
      row.kind = Row::Kind::comment;
      return;
    }
  }
  if (!widths.empty() && split_by_widths(text, widths, cells, row)) return;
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
