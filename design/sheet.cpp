#include "design/sheet.hpp"

#include <functional>

#include "design/factors/factors.hpp"
#include "oa/random.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve {
namespace {

using SheetLine = std::vector<std::string_view>;

/// Visits the header and then each row. Every name and label is spelled once, since a sheet may have millions of cells.
void for_each_sheet_line(const RunSheet& sheet, std::string (*spell)(std::string_view),
                         const std::function<void(const SheetLine&)>& visit) {
  bool blocks = false;
  bool replicates = false;
  bool centers = false;
  for (const RunSheet::Row& row : sheet.rows) {
    blocks = blocks || row.block > 0;
    replicates = replicates || row.replicate > 0;
    centers = centers || row.run == RunSheet::Row::center;
  }
  std::vector<NamedFactor> spelled;
  for (const NamedFactor& factor : sheet.factors) {
    spelled.push_back({spell(factor.name), {}});
    for (const std::string& label : factor.labels) spelled.back().labels.push_back(spell(label));
    if (centers) spelled.back().labels.push_back(spell(center_label(factor)));
  }
  const auto visit_line = [&](const std::string& number, const std::string& block, const std::string& replicate,
                              std::string_view type, const auto& cell_of) {
    SheetLine line{number};
    if (blocks) line.push_back(block);
    if (replicates) line.push_back(replicate);
    if (centers) line.push_back(type);
    for (int column = 0; column < sheet.array.columns(); ++column) line.push_back(cell_of(column));
    visit(line);
  };
  visit_line("Run", "Block", "Replicate", "PtType",
             [&](int column) -> std::string_view { return spelled[column].name; });
  int number = 0;
  for (const RunSheet::Row& row : sheet.rows) {
    const bool center = row.run == RunSheet::Row::center;
    visit_line(std::to_string(++number), std::to_string(row.block + 1), std::to_string(row.replicate + 1),
               center ? "center" : "corner", [&](int column) -> std::string_view {
                 const std::vector<std::string>& labels = spelled[column].labels;
                 return center ? labels.back() : labels[sheet.array.at(row.run, column)];
               });
  }
}

}  // namespace

RunSheet make_sheet(const Array& array, Blocks blocks, std::vector<NamedFactor> factors, int center_points,
                    std::optional<std::uint64_t> seed) {
  RandomGenerator random(seed.value_or(0), 0);
  std::vector<RunSheet::Row> rows;
  std::vector<int> order;
  std::vector<int> place_in_order(array.runs());
  std::vector<int> times_made(array.runs());
  for (int block = 0; block < std::ssize(blocks); ++block) {
    std::vector<int>& runs = blocks[block];
    runs.insert(runs.end(), center_points, RunSheet::Row::center);
    if (seed) random.shuffle(runs);
    for (const int run : runs) {
      if (run == RunSheet::Row::center) {
        rows.push_back({run, block});
        continue;
      }
      if (times_made[run] == 0) {
        place_in_order[run] = static_cast<int>(order.size());
        order.push_back(run);
      }
      rows.push_back({place_in_order[run], block, times_made[run]++});
    }
  }
  return {std::move(factors), array.select_runs(order), std::move(rows)};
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
      sheet, [](std::string_view cell) { return io::csv_field(cell); },
      [&](const SheetLine& line) {
        for (const std::string_view cell : line) text.append(cell).push_back(separator);
        text.back() = '\n';
      });
  return text;
}

}  // namespace oasolve
