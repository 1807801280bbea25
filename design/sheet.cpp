#include "design/sheet.hpp"

#include <functional>
#include <map>

#include "design/factors/factors.hpp"
#include "oa/random.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve {
namespace {

using SheetLine = std::vector<std::string_view>;

/// The columns that number something and apply to the sheet.
std::vector<std::pair<std::string_view, int RunSheet::Row::*>> numbered_columns(const RunSheet& sheet) {
  using Row = RunSheet::Row;
  std::vector<std::pair<std::string_view, int Row::*>> columns{
      {"Block", &Row::block}, {"WholePlot", &Row::whole_plot}, {"Replicate", &Row::replicate}};
  std::erase_if(columns, [&](const auto& column) {
    return std::ranges::all_of(sheet.rows, [&](const Row& row) { return row.*column.second == 0; });
  });
  if (sheet.standard_order_column) columns.emplace(columns.begin(), "StdOrder", &Row::standard_order);
  return columns;
}

/// Visits the header and then each row. Every name and label is spelled once, since a sheet may have millions of cells.
void for_each_sheet_line(const RunSheet& sheet, const std::function<std::string(std::string_view)>& spell,
                         const std::function<void(const SheetLine&)>& visit) {
  const auto numbered = numbered_columns(sheet);
  const bool centers = std::ranges::count(sheet.rows, RunSheet::Row::center, &RunSheet::Row::run) > 0;
  std::vector<std::string> header{"Run"};
  for (const auto& column : numbered) header.emplace_back(column.first);
  if (centers) header.emplace_back("PtType");
  std::vector<std::vector<std::string>> labels;
  for (const NamedFactor& factor : sheet.factors) {
    header.push_back(spell(factor.name));
    labels.push_back(factor.labels);
    if (centers) labels.back().push_back(center_label(factor));
    for (std::string& label : labels.back()) label = spell(sheet.decimal_comma ? with_decimal_comma(label) : label);
  }
  for (const std::string& response : sheet.responses) header.push_back(spell(response));
  visit({header.begin(), header.end()});

  int count = 0;
  for (const RunSheet::Row& row : sheet.rows) {
    std::vector<std::string> numbers{std::to_string(++count)};
    for (const auto& column : numbered) numbers.push_back(std::to_string(row.*column.second + 1));
    SheetLine line(numbers.begin(), numbers.end());
    const bool center = row.run == RunSheet::Row::center;
    if (centers) line.emplace_back(center ? "center" : "corner");
    for (int column = 0; column < sheet.array.columns(); ++column) {
      line.emplace_back(center ? labels[column].back() : labels[column][sheet.array.at(row.run, column)]);
    }
    line.resize(header.size());
    visit(line);
  }
}

using SheetPlot = std::vector<RunSheet::Row>;

/// The rows of a block in standard order. Each replicate has whole plots of its own; without any, the block is one.
std::vector<SheetPlot> plots_in_block(const Design& design, const std::vector<int>& runs, int center_points) {
  std::vector<SheetPlot> plots;
  std::map<int, int> copies;
  std::map<std::pair<int, int>, std::size_t> places;
  for (const int run : runs) {
    const auto key = design.plots.empty() ? std::pair(0, 0) : std::pair<int, int>(design.plots[run], copies[run]++);
    const auto [place, is_new] = places.try_emplace(key, plots.size());
    if (is_new) plots.emplace_back();
    plots[place->second].push_back({run});
  }
  plots.back().insert(plots.back().end(), center_points, {RunSheet::Row::center});
  return plots;
}

}  // namespace

RunSheet make_sheet(const Design& design, const Blocks& blocks, std::vector<NamedFactor> factors, int center_points,
                    std::optional<std::uint64_t> seed) {
  RandomGenerator random(seed.value_or(0), 0);
  std::vector<RunSheet::Row> rows;
  int plots_made = 0;
  for (int block = 0; block < std::ssize(blocks); ++block) {
    std::vector<SheetPlot> plots = plots_in_block(design, blocks[block], center_points);
    int place = static_cast<int>(rows.size());
    for (SheetPlot& plot : plots) {
      for (RunSheet::Row& row : plot) row.standard_order = place++;
    }
    if (seed) random.shuffle(plots);
    for (SheetPlot& plot : plots) {
      if (seed) random.shuffle(plot);
      for (RunSheet::Row row : plot) {
        row.block = block;
        row.whole_plot = plots_made;
        rows.push_back(row);
      }
      plots_made += design.plots.empty() ? 0 : 1;
    }
  }

  std::vector<int> order;
  std::vector<int> place_in_order(design.array.runs());
  std::vector<int> times_made(design.array.runs());
  for (RunSheet::Row& row : rows) {
    if (row.run == RunSheet::Row::center) continue;
    row.replicate = times_made[row.run]++;
    if (row.replicate == 0) {
      place_in_order[row.run] = static_cast<int>(order.size());
      order.push_back(row.run);
    }
    row.run = place_in_order[row.run];
  }
  return {std::move(factors), design.array.select_runs(order), std::move(rows)};
}

std::string with_decimal_comma(std::string label) {
  if (!io::number_in(label)) return label;
  if (const std::size_t point = label.find('.'); point != std::string::npos) {
    label.replace(point, 1, point > 0 && io::is_digit(label[point - 1]) ? "," : "0,");
    if (label.back() == ',') label.pop_back();
  }
  return label;
}

std::string sheet_field(std::string_view text, char separator) {
  const bool decimal = separator != ',' && text.find(',') != std::string_view::npos && io::number_in(text);
  return decimal ? std::string(text) : io::csv_field(text);
}

std::vector<std::vector<std::string>> sheet_cells(const RunSheet& sheet) {
  std::vector<std::vector<std::string>> cells;
  for_each_sheet_line(
      sheet, [](std::string_view text) { return std::string(text); },
      [&](const SheetLine& line) { cells.emplace_back(line.begin(), line.end()); });
  return cells;
}

std::string to_csv(const RunSheet& sheet, char separator) {
  std::string text;
  for_each_sheet_line(
      sheet, [&](std::string_view cell) { return sheet_field(cell, separator); },
      [&](const SheetLine& line) {
        for (const std::string_view cell : line) text.append(cell).push_back(separator);
        text.back() = '\n';
      });
  return text;
}

}  // namespace oasolve
