// A table with a column for each factor is the transpose of one with a row for each. So both are read as rows, and the
// reading that looks more like factors wins.

#include "design/factors/factor_file.hpp"

#include <array>

#include "design/factors/factor_table.hpp"
#include "oa/io/files/fields.hpp"
#include "oa/io/files/input_file.hpp"
#include "oa/io/files/text_lines.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve {
namespace {

using io::Reading;
using Rows = std::vector<TableRow>;

constexpr std::size_t max_lines = 3'000;
constexpr std::size_t max_cells = 1'100;

struct Line {
  std::int64_t number;
  std::string text;
};

/// Without comments, rules, fences and blank lines.
std::vector<Line> lines_with_content(io::TextLines& text, const Reading& reading) {
  std::vector<Line> lines;
  while (const std::optional<std::string_view> line = text.next()) {
    const std::string_view content = io::trimmed(*line);
    if (content.find_first_not_of("#,;| \t") == std::string_view::npos) continue;
    const bool is_rule = content.find_first_not_of("-=_+:| \t") == std::string_view::npos;
    const auto opens = [&](std::string_view mark) { return content.starts_with(mark); };
    if (is_rule || opens("# ") || opens("##") || opens("//") || opens("```")) continue;
    if (lines.size() == max_lines) reading.fail(text.number(), "a table of factors has up to {} lines", max_lines);
    lines.push_back({text.number(), std::string(*line)});
  }
  return lines;
}

/// A name seldom holds a separator, so the first one in most lines is that of the table.
char separator_of(const std::vector<Line>& lines) {
  constexpr std::string_view separators = "\t;|,=:";
  std::array<int, separators.size()> votes{};
  int with_any = 0;
  for (const Line& line : lines) {
    const std::size_t first = io::find_unquoted(line.text, separators);
    if (first >= line.text.size()) continue;
    ++votes[separators.find(line.text[first])];
    ++with_any;
  }
  if (3 * with_any < std::ssize(lines)) return ' ';
  // Tabs and semicolons that part every line win over decimal commas and commas in names.
  for (const char separator : {'\t', ';'}) {
    const auto has_it = [&](const Line& line) {
      return io::find_unquoted(line.text, {&separator, 1}) < line.text.size();
    };
    const bool comes_first = votes[separators.find(separator)] > 0;
    if (comes_first && std::count_if(lines.begin(), lines.end(), has_it) == with_any) return separator;
  }
  return separators[std::max_element(votes.begin(), votes.end()) - votes.begin()];
}

std::vector<std::string> cells_of(std::string_view text, char separator) {
  if (separator != '=' && separator != ':') return io::fields_of(text, separator);
  const std::size_t mark = std::min(text.find(separator), text.size());
  std::vector<std::string> cells = labels_in(text.substr(std::min(mark + 1, text.size())));
  cells.emplace(cells.begin(), io::trimmed(text.substr(0, mark)));
  return cells;
}

/// Without titles above the table, and sentences below it.
Rows rows_of(const std::vector<Line>& lines, Reading& reading) {
  const char separator = separator_of(lines);
  Rows rows;
  for (const Line& line : lines) {
    TableRow row(line.number, cells_of(line.text, separator));
    if (row.cells.size() > max_cells) reading.fail(row.line, "a line of factors has up to {} cells", max_cells);
    if (!row.cells.empty()) rows.push_back(std::move(row));
  }
  auto first = std::find_if(rows.begin(), rows.end(), [](const TableRow& row) { return row.filled() > 1; });
  if (first == rows.end()) {
    reading.fail(rows.empty() ? 0 : rows.front().line, "no line has a name and its levels, as in Speed,low,high");
  }
  const auto is_header = [](const TableRow& row) { return row.is_full_header() && !io::number_in(row.cells.back()); };
  if (const auto header = std::find_if(first, rows.end() - 1, is_header); header != rows.end() - 1) {
    if (std::all_of(first, header, [](const TableRow& row) { return row.filled() <= 2; })) first = header;
  }
  const auto is_sentence = [](const TableRow& row) {
    const std::string& text = row.cells.back();
    return row.filled() == 1 && (io::words_of(text).size() > 3 || text.find(": ") != std::string::npos);
  };
  const auto last = std::find_if_not(rows.rbegin(), rows.rend(), is_sentence).base();
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    if (row < first || row >= last) reading.note("skipped line {}, which is not part of the table", row->line);
  }
  return {first, last};
}

/// Without its empty columns, which may be a margin or the edges of a Markdown table.
Rows transposed(const Rows& rows) {
  std::size_t width = 0;
  for (const TableRow& row : rows) width = std::max(width, row.cells.size());
  Rows columns;
  for (std::size_t place = 0; place < width; ++place) {
    std::vector<std::string> cells(rows.size());
    std::transform(rows.begin(), rows.end(), cells.begin(), [&](const TableRow& row) { return row.cell(place); });
    if (TableRow column(rows.front().line, std::move(cells)); !column.cells.empty()) {
      columns.push_back(std::move(column));
    }
  }
  return columns;
}

std::vector<NamedFactor> read_table(io::TextLines& text, std::optional<FactorsIn> layout, Reading& reading) {
  const Rows rows = rows_of(lines_with_content(text, reading), reading);
  if (!layout && rows.front().is_full_header()) layout = FactorsIn::rows;
  const FactorTable by_rows(rows);
  const FactorTable by_columns(transposed(rows));
  const bool in_rows = layout ? layout == FactorsIn::rows : by_rows.doubts() <= by_columns.doubts();
  std::vector<NamedFactor> factors = (in_rows ? by_rows : by_columns).factors(reading);
  if (!layout && by_rows.doubts().of_content == by_columns.doubts().of_content) {
    reading.note("each {0} is taken for a factor; if each {1} is one, add `factors_in={1}s`",
                 in_rows ? "row" : "column", in_rows ? "column" : "row");
  }
  return factors;
}

}  // namespace

std::vector<NamedFactor> read_factor_file(const std::string& path, std::optional<FactorsIn> layout,
                                          const ReadOptions& options, const NoteVisitor& note,
                                          std::optional<std::string_view> content) {
  Reading reading(io::input_name(path), options, {}, note);
  std::vector<NamedFactor> factors;
  const auto holds_factors = [&](io::TextLines& text, Reading& quiet) {
    return !read_table(text, layout, quiet).empty();
  };
  io::read_lines(path, content, reading, holds_factors,
                 [&](io::TextLines& text) { factors = read_table(text, layout, reading); });
  return factors;
}

}  // namespace oasolve
