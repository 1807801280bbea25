#include "design/sheet.hpp"

#include "design/factors/factors.hpp"
#include "oa/io/spelling.hpp"
#include "oa/random.hpp"

namespace oasolve {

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
  bool blocks = false;
  bool replicates = false;
  bool centers = false;
  for (const RunSheet::Row& row : sheet.rows) {
    blocks = blocks || row.block > 0;
    replicates = replicates || row.replicate > 0;
    centers = centers || row.run == RunSheet::Row::center;
  }
  std::vector<std::vector<std::string>> cells;
  const auto begin_line = [&](std::string number, std::string block, std::string replicate, std::string type) {
    cells.push_back({std::move(number)});
    if (blocks) cells.back().push_back(std::move(block));
    if (replicates) cells.back().push_back(std::move(replicate));
    if (centers) cells.back().push_back(std::move(type));
  };
  begin_line("Run", "Block", "Replicate", "PtType");
  for (const NamedFactor& factor : sheet.factors) cells.back().push_back(factor.name);
  for (const RunSheet::Row& row : sheet.rows) {
    const bool center = row.run == RunSheet::Row::center;
    begin_line(std::to_string(cells.size()), std::to_string(row.block + 1), std::to_string(row.replicate + 1),
               center ? "center" : "corner");
    for (int column = 0; column < sheet.array.columns(); ++column) {
      const NamedFactor& factor = sheet.factors[column];
      cells.back().push_back(center ? center_label(factor) : factor.labels[sheet.array.at(row.run, column)]);
    }
  }
  return cells;
}

std::string to_csv(const RunSheet& sheet, char separator) {
  std::string text;
  for (const std::vector<std::string>& line : sheet_cells(sheet)) {
    for (const std::string& cell : line) text.append(io::csv_field(cell)).push_back(separator);
    text.back() = '\n';
  }
  return text;
}

}  // namespace oasolve
