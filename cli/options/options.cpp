#include "cli/options/options.hpp"

#include <limits>

#include "api/framework/options.hpp"

namespace oasolve::cli {

Size read_size(const Arguments& arguments, int max_runs) {
  Size size;
  if (arguments.has(option::runs)) size.runs = arguments.integer(option::runs, 2, max_runs);
  if (arguments.has(option::strength)) size.strength = arguments.integer(option::strength, 1, most_solver_columns);
  if (arguments.has(option::columns)) size.columns = arguments.integer(option::columns, 1, most_solver_columns);
  if (arguments.has(option::levels)) size.levels = parse_levels(arguments.text(option::levels));
  return size;
}

int read_threads(const Arguments& arguments) {
  constexpr int max_threads = 1024;
  return arguments.has(option::threads) ? arguments.integer(option::threads, 1, max_threads) : 0;
}

std::uint64_t read_seed(const Arguments& arguments) {
  return arguments.long_integer(option::seed, 0, std::numeric_limits<std::int64_t>::max());
}

}  // namespace oasolve::cli
