#include "design/augment/fold_over.hpp"

#include <algorithm>
#include <map>

#include "oa/text/spelling.hpp"

namespace oasolve {
namespace {

/// Of the column's whole numbers. It is at least `min`.
std::int64_t highest_number(const SheetTable& table, int column, std::int64_t min) {
  constexpr std::int64_t limit = std::int64_t{1} << 60;
  for (const SheetTable::Row& row : table.rows) min = std::max(min, io::whole_number(row[column]).value_or(min));
  return std::min(min, limit);
}

/// The rows by their cell in the column, in the order in which those first come. Without a column they are one group.
RunGroups rows_by(const SheetTable& table, const std::vector<int>& rows, std::optional<int> column) {
  if (!column) return {rows};
  std::map<std::string_view, std::size_t> places;
  RunGroups groups;
  for (const int row : rows) {
    const auto [place, is_new] = places.try_emplace(table.rows[row][*column], groups.size());
    if (is_new) groups.emplace_back();
    groups[place->second].push_back(row);
  }
  return groups;
}

}  // namespace

void fold_sheet(SheetTable& table, std::span<const int> factors, std::optional<std::uint64_t> seed) {
  using io::Heading;
  if (!table.column_of(Heading::block)) {
    int place = 0;
    const auto numbers_runs = [](Heading one) {
      return one == Heading::run || one == Heading::run_order || one == Heading::standard_order;
    };
    while (numbers_runs(table.heading(place))) ++place;
    table.insert_column(place, "Block", "1");
  }
  std::vector<int> all(table.rows.size());
  for (int row = 0; row < std::ssize(all); ++row) all[row] = row;
  const RunGroups blocks = rows_by(table, all, table.column_of(Heading::block));
  const std::optional<int> plot_column = table.column_of(Heading::whole_plot);

  std::vector<Heading> headings;
  std::vector<std::int64_t> highest;
  for (int column = 0; column < table.width(); ++column) {
    headings.push_back(table.heading(column));
    const bool groups = headings.back() == Heading::block || headings.back() == Heading::whole_plot;
    const std::int64_t count = groups ? std::ssize(rows_by(table, all, column)) : std::ssize(all) - 1;
    highest.push_back(highest_number(table, column, count));
  }

  std::vector<SheetTable::Row> added;
  int blocks_made = 0;
  int plots_made = 0;
  const auto add_mirror_of = [&](const SheetTable::Row& old) {
    SheetTable::Row& row = added.emplace_back(old.size());
    for (int column = 0; column < table.width(); ++column) {
      const auto after_highest = [&](std::int64_t step) { return std::to_string(highest[column] + step); };
      const Heading heading = headings[column];
      if (heading == Heading::run || heading == Heading::run_order) row[column] = after_highest(std::ssize(added));
      if (heading == Heading::block) row[column] = after_highest(blocks_made);
      if (heading == Heading::whole_plot) row[column] = after_highest(plots_made);
      if (heading == Heading::replicate || heading == Heading::point_type) row[column] = old[column];
      const std::int64_t place = io::whole_number(old[column]).value_or(0);
      if (heading == Heading::standard_order && place > 0 && place <= highest[column])
        row[column] = after_highest(place);
    }
    for (const int column : table.factor_columns) row[column] = old[column];
    for (const int factor : factors) {
      const std::vector<std::string>& labels = table.factors[factor].labels;
      const int level = table.level_in(old, factor);
      if (level >= 0) row[table.factor_columns[factor]] = labels[labels.size() - 1 - level];
    }
  };
  RandomGenerator random(seed.value_or(0), 1);
  for (const std::vector<int>& block : blocks) {
    ++blocks_made;
    RunGroups plots = rows_by(table, block, plot_column);
    if (seed) random.shuffle(plots);
    for (std::vector<int>& plot : plots) {
      ++plots_made;
      if (seed) random.shuffle(plot);
      for (const int row : plot) add_mirror_of(table.rows[row]);
    }
  }
  std::ranges::move(added, std::back_inserter(table.rows));
}

bool folds_onto_itself(const Array& array, std::span<const int> factors) {
  std::vector<std::vector<int>> runs = array.rows();
  std::sort(runs.begin(), runs.end());
  return std::ranges::all_of(runs, [&](std::vector<int> run) {
    for (const int factor : factors) run[factor] = array.levels(factor) - 1 - run[factor];
    return std::ranges::binary_search(runs, run);
  });
}

}  // namespace oasolve
