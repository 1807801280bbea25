#include "cli/options/options.hpp"

#include <limits>

#include "oasolve/error.hpp"

namespace oasolve::cli {

Family read_family(const Arguments& arguments) {
  const int runs = arguments.integer(option::runs, 2, most_solver_runs);
  const int strength = arguments.integer(option::strength, 1, most_solver_columns);
  const int columns = arguments.has(option::columns) ? arguments.integer(option::columns, 1, most_solver_columns) : 0;
  return Family::make(runs, strength, parse_levels(arguments.text(option::levels)), columns);
}

Family read_one_size(const Arguments& arguments) {
  Family family = read_family(arguments);
  if (family.open_ended) refuse("give the number of columns with -k, or the levels of each with -s, such as 3^7,2");
  return family;
}

std::vector<int> read_all_levels(const Arguments& arguments) {
  const std::string text = arguments.text(option::levels);
  std::vector<int> levels = parse_levels(text);
  const bool listed = text.find_first_of(",^") != std::string::npos;
  if (!arguments.has(option::columns)) {
    if (listed) return levels;
    refuse("say how many columns have {0} levels, as in -s {0}^4 or -s {0} -k 4", levels.front());
  }
  const int columns = arguments.integer(option::columns, 1, most_solver_columns);
  if (listed && columns > std::ssize(levels)) {
    refuse("the levels {} describe {} columns, not {}; lengthen the list or lower -k", text, levels.size(), columns);
  }
  levels.resize(columns, int{levels.front()});
  return levels;
}

int read_threads(const Arguments& arguments) {
  constexpr int max_threads = 1024;
  return arguments.has(option::threads) ? arguments.integer(option::threads, 1, max_threads) : 0;
}

std::uint64_t read_seed(const Arguments& arguments) {
  return arguments.long_integer(option::seed, 0, std::numeric_limits<std::int64_t>::max());
}

}  // namespace oasolve::cli
