#include "cli/options/options.hpp"

#include <limits>

namespace oasolve::cli {

Size read_size(const Arguments& arguments, int max_runs) {
  Size size{.runs = arguments.given_integer(option::runs, 2, max_runs).value_or(0)};
  size.strength = arguments.given_integer(option::strength, 1, most_solver_columns);
  size.columns = arguments.given_integer(option::columns, 1, most_solver_columns).value_or(0);
  if (arguments.has(option::levels)) set_levels(size, arguments.text(option::levels));
  return size;
}

int read_threads(const Arguments& arguments) {
  constexpr int max_threads = 1024;
  return arguments.given_integer(option::threads, 1, max_threads).value_or(0);
}

std::uint64_t read_seed(const Arguments& arguments) {
  return arguments.long_integer(option::seed, 0, std::numeric_limits<std::int64_t>::max());
}

}  // namespace oasolve::cli
