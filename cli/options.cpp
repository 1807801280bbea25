#include "cli/options.hpp"

namespace oasolve::cli {

Family read_family(const Arguments& arguments) {
  const int runs = arguments.integer(option::runs, 2, most_solver_runs);
  const int strength = arguments.integer(option::strength, 1, most_solver_columns);
  const int columns = arguments.has(option::columns) ? arguments.integer(option::columns, 1, most_solver_columns) : 0;
  return Family::make(runs, strength, parse_levels(arguments.text(option::levels)), columns);
}

int read_threads(const Arguments& arguments) {
  constexpr int most_threads = 1024;
  return arguments.has(option::threads) ? arguments.integer(option::threads, 1, most_threads) : 0;
}

}  // namespace oasolve::cli
