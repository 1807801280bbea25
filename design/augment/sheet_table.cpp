#include "design/augment/sheet_table.hpp"

#include <algorithm>
#include <map>

#include "oa/io/files/fields.hpp"
#include "oa/io/files/input_file.hpp"
#include "oa/io/files/text_lines.hpp"
#include "oa/io/table/table_reader.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve {
namespace {

constexpr std::size_t max_sheet_bytes = 16 << 20;

std::vector<std::string> lines_of_sheet(const std::string& path, std::optional<std::string_view> content,
                                        io::Reading& reading) {
  std::vector<std::string> lines;
  std::size_t bytes = 0;
  io::read_lines(path, content, reading, io::holds_runs, [&](io::TextLines& text) {
    while (const std::optional<std::string_view> line = text.next()) {
      bytes += line->size() + 1;
      if (bytes > max_sheet_bytes) reading.fail(0, "a sheet to augment has up to {} MiB", max_sheet_bytes >> 20);
      lines.emplace_back(*line);
    }
  });
  return lines;
}

ArrayRecord array_in_sheet(const std::vector<std::string>& lines, const std::string& name, io::Reading& reading,
                           const NoteVisitor& note) {
  std::string text;
  for (const std::string& line : lines) text.append(line).push_back('\n');
  std::optional<ArrayRecord> found;
  const auto take = [&](ArrayRecord&& record) {
    if (found) reading.fail(0, "there are several arrays here; put the sheet into a file of its own");
    found = std::move(record);
  };
  // What is no factor is kept here, so the notes on skipped columns and centre points would mislead.
  const auto pass_on = [&](const std::string& said) {
    const bool misleads =
        said.find("skipped column") != std::string::npos || said.find("centre point") != std::string::npos;
    if (note && !misleads) note(said);
  };
  const ReadOptions& options = reading.options();
  read_arrays_in(text, name, {.select = options.select, .hadamard = HadamardAs::matrix, .stop = options.stop}, take,
                 pass_on);
  if (!found) reading.fail(0, "there is no sheet here");
  return std::move(*found);
}

/// A column after the last one that is balanced, but for a lost run or a centre point, is a response with few
/// values, such as passed and failed. A constant column is no factor either.
std::vector<int> planned_columns(const Array& array, bool guess) {
  std::vector<int> planned;
  std::vector<int> spread;
  for (int column = 0; column < array.columns(); ++column) {
    std::vector<int> counts(array.levels(column));
    for (const Level entry : array.entries(column)) ++counts[entry];
    if (std::ranges::max(counts) == array.runs()) continue;
    planned.push_back(column);
    spread.push_back(std::ranges::max(counts) - std::ranges::min(counts));
  }
  const bool any_balanced = std::ranges::any_of(spread, [](int most_less_least) { return most_less_least <= 1; });
  while (guess && any_balanced && spread[planned.size() - 1] > 1) planned.pop_back();
  return planned;
}

/// Sets the header, the separator and the factors' columns, if the line has each factor's name once.
bool take_header(SheetTable& table, std::string_view line) {
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    table.header = io::fields_of(line, separator);
    table.separator = separator;
    table.factor_columns.clear();
    for (const NamedFactor& factor : table.factors) {
      if (factor.name.empty() || std::ranges::count(table.header, factor.name) != 1) break;
      table.factor_columns.push_back(
          static_cast<int>(std::ranges::find(table.header, factor.name) - table.header.begin()));
    }
    if (table.factor_columns.size() == table.factors.size()) return true;
  }
  return false;
}

bool is_run_or_center(const SheetTable& table, const SheetTable::Row& row) {
  for (int factor = 0; factor < std::ssize(table.factors); ++factor) {
    if (table.level_in(row, factor) >= 0) continue;
    const std::vector<std::string>& labels = table.factors[factor].labels;
    const std::optional<double> value = io::number_in(row[table.factor_columns[factor]]);
    if (!value || !io::number_in(labels[0]) || value <= io::number_in(labels[0]) || value >= io::number_in(labels[1])) {
      return false;
    }
  }
  return true;
}

/// The number of each run's cell in the column, in the order in which they first come.
std::vector<int> numbered_cells(const SheetTable& table, int column) {
  std::map<std::string_view, int> numbers;
  std::vector<int> of_run;
  for (const SheetTable::Row& row : table.rows) {
    if (!table.is_center(row)) of_run.push_back(numbers.try_emplace(row[column], numbers.size()).first->second);
  }
  return of_run;
}

}  // namespace

bool SheetTable::is_factor(int column) const { return std::ranges::count(factor_columns, column) > 0; }

io::Heading SheetTable::heading(int column) const {
  if (is_factor(column)) return io::Heading::other;
  if (io::lower_case(header[column]) == "wp") return io::Heading::whole_plot;
  const io::Heading named = io::heading_of(header[column]);
  std::int64_t next = rows.front()[column] == "0" ? 0 : 1;
  const auto counts_on = [&](const Row& row) { return io::whole_number(row[column]) == next++; };
  const bool numbers_rows = column < factor_columns.front() && std::all_of(rows.begin(), rows.end(), counts_on);
  return named == io::Heading::other && numbers_rows ? io::Heading::run : named;
}

std::optional<int> SheetTable::column_of(io::Heading wanted) const {
  for (int column = 0; column < width(); ++column) {
    if (heading(column) == wanted) return column;
  }
  return std::nullopt;
}

std::vector<int> SheetTable::response_columns() const {
  std::vector<int> columns;
  for (int column = 0; column < width(); ++column) {
    if (header[column].empty() || is_factor(column) || heading(column) != io::Heading::other) continue;
    const auto fits = [&](const Row& row) { return io::number_in(row[column]) || io::marks_a_gap(row[column]); };
    if (std::ranges::all_of(rows, fits)) columns.push_back(column);
  }
  return columns;
}

int SheetTable::level_in(const Row& row, int factor) const {
  const std::string& cell = row[factor_columns[factor]];
  const std::vector<std::string>& labels = factors[factor].labels;
  auto found = std::ranges::find(labels, cell);
  if (found == labels.end()) {
    const std::optional<double> number = io::number_in(cell);
    found = std::ranges::find_if(labels, [&](const std::string& label) {
      return number ? number == io::number_in(label) : io::loose_spelling(label) == io::loose_spelling(cell);
    });
  }
  return found == labels.end() ? -1 : static_cast<int>(found - labels.begin());
}

bool SheetTable::is_center(const Row& row) const {
  for (int factor = 0; factor < std::ssize(factors); ++factor) {
    if (level_in(row, factor) < 0) return true;
  }
  return false;
}

ArrayRecord SheetTable::record() const {
  std::vector<std::vector<Level>> entries(factors.size());
  for (const Row& row : rows) {
    if (is_center(row)) continue;
    for (int factor = 0; factor < std::ssize(factors); ++factor) entries[factor].push_back(level_in(row, factor));
  }
  ArrayRecord result{Array(static_cast<int>(entries.front().size()))};
  for (std::size_t factor = 0; factor < factors.size(); ++factor) {
    result.array.append_entries(static_cast<int>(factors[factor].labels.size()), entries[factor]);
    result.names.push_back(factors[factor].name);
    result.labels.push_back(factors[factor].labels);
  }
  if (const std::optional<int> column = column_of(io::Heading::block)) result.blocks = numbered_cells(*this, *column);
  if (!result.blocks.empty() && std::ranges::max(result.blocks) == 0) result.blocks.clear();
  return result;
}

RunGroups SheetTable::groups() const {
  const std::optional<int> blocks = column_of(io::Heading::block);
  const std::optional<int> plots = column_of(io::Heading::whole_plot);
  std::map<std::pair<std::string, std::string>, std::size_t> places;
  RunGroups all;
  int run = 0;
  for (const Row& row : rows) {
    if (is_center(row)) continue;
    const auto [place, is_new] = places.try_emplace({blocks ? row[*blocks] : "", plots ? row[*plots] : ""}, all.size());
    if (is_new) all.emplace_back();
    all[place->second].push_back(run++);
  }
  return all;
}

void SheetTable::insert_column(int place, const std::string& name, const std::string& cell) {
  header.insert(header.begin() + place, name);
  for (Row& row : rows) row.insert(row.begin() + place, cell);
  for (int& column : factor_columns) column += column >= place ? 1 : 0;
}

SheetTable read_sheet_table(const std::string& path, std::optional<std::string_view> content,
                            const ReadOptions& options, const NoteVisitor& note) {
  io::Reading reading(io::input_name(path), options, {}, note);
  const std::vector<std::string> lines = lines_of_sheet(path, content, reading);
  const ArrayRecord record = array_in_sheet(lines, io::input_name(path), reading, note);
  SheetTable table;
  for (const int column : planned_columns(record.array, options.select.empty())) {
    NamedFactor factor{record.names.empty() ? "" : record.names[column], {}};
    for (int level = 0; level < record.array.levels(column); ++level) {
      factor.labels.push_back(record.labels.empty() ? std::to_string(level) : record.labels[column].at(level));
    }
    table.factors.push_back(std::move(factor));
  }
  if (table.factors.empty()) reading.fail(0, "none of the columns here is a factor; see `select`");

  auto line = lines.begin();
  while (line != lines.end() && !take_header(table, *line)) ++line;
  if (line == lines.end()) reading.fail(0, "a sheet needs a header with a different name for each factor; add one");
  while (++line != lines.end()) {
    reading.check_stop();
    SheetTable::Row row = io::fields_of(*line, table.separator);
    row.resize(std::max(row.size(), table.header.size()));
    if (!is_run_or_center(table, row)) continue;
    table.header.resize(row.size());
    table.rows.push_back(std::move(row));
  }
  for (SheetTable::Row& row : table.rows) row.resize(table.header.size());
  const auto runs = std::ranges::count_if(table.rows, [&](const auto& row) { return !table.is_center(row); });
  if (runs != record.array.runs()) {
    reading.fail(0, "{} of its {} stand under the header; remove all but the header and the runs", runs,
                 counted(record.array.runs(), "run"));
  }
  for (int factor = 0; factor < std::ssize(table.factors); ++factor) {
    std::vector<std::string> spelled = table.factors[factor].labels;
    for (auto row = table.rows.rbegin(); row != table.rows.rend(); ++row) {
      if (const int level = table.level_in(*row, factor); level >= 0)
        spelled[level] = (*row)[table.factor_columns[factor]];
    }
    table.factors[factor].labels = std::move(spelled);
  }
  return table;
}

}  // namespace oasolve
