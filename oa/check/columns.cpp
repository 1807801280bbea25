#include "oa/check/columns.hpp"

#include <algorithm>
#include <map>

namespace oasolve::check {
namespace {

/// Gives the runs their levels one by one, while no level has more than its due in any cell.
struct Backtracking {
  int levels;
  const std::vector<int>& first;
  const Stop& stop;
  const std::function<bool(const std::vector<int>&)>& visit;
  std::vector<std::vector<int>> cells_of_run;
  std::vector<int> places_left = {};  ///< For each cell and level.
  std::vector<int> column = {};

  bool go_on() {
    stop.throw_if_requested();
    const std::size_t run = column.size();
    if (run == cells_of_run.size()) return visit(column);
    const std::vector<int>& cells = cells_of_run[run];
    for (int tried = 0; tried < levels; ++tried) {
      const int level = (first[run] + tried) % levels;
      if (std::any_of(cells.begin(), cells.end(), [&](int cell) { return places_left[cell * levels + level] == 0; })) {
        continue;
      }
      for (const int cell : cells) --places_left[cell * levels + level];
      column.push_back(level);
      if (!go_on()) return false;
      column.pop_back();
      for (const int cell : cells) ++places_left[cell * levels + level];
    }
    return true;
  }
};

}  // namespace

void for_each_orthogonal_column(const Rows& rows, const std::vector<int>& levels, int strength, int new_levels,
                                const std::vector<int>& first, const Stop& stop,
                                const std::function<bool(const std::vector<int>&)>& go_on) {
  Backtracking search{new_levels, first, stop, go_on, std::vector<std::vector<int>>(rows.size())};
  std::vector<int> chosen(levels.size());
  std::fill_n(chosen.begin(), strength - 1, 1);
  do {
    std::map<std::vector<int>, std::vector<int>> cells;
    for (std::size_t run = 0; run < rows.size(); ++run) {
      std::vector<int> combination = rows[run];
      for (std::size_t column = 0; column < levels.size(); ++column) combination[column] *= chosen[column];
      cells[combination].push_back(static_cast<int>(run));
    }
    for (const auto& [combination, runs] : cells) {
      for (const int run : runs) {
        search.cells_of_run[run].push_back(static_cast<int>(search.places_left.size()) / new_levels);
      }
      search.places_left.insert(search.places_left.end(), new_levels, static_cast<int>(runs.size()) / new_levels);
    }
  } while (std::prev_permutation(chosen.begin(), chosen.end()));
  search.go_on();
}

std::vector<std::vector<int>> orthogonal_columns(const Rows& rows, const std::vector<int>& levels, int strength,
                                                 int new_levels, const Stop& stop) {
  std::vector<std::vector<int>> found;
  for_each_orthogonal_column(rows, levels, strength, new_levels, std::vector<int>(rows.size()), stop,
                             [&](const std::vector<int>& column) {
                               found.push_back(column);
                               return true;
                             });
  return found;
}

}  // namespace oasolve::check
