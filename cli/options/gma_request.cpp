#include "cli/options/gma_request.hpp"

#include "cli/options/array_input.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "oasolve/error.hpp"
#include "optimum/stored_proof.hpp"

namespace oasolve::cli {
namespace {

std::vector<Array> read_given(const Arguments& arguments, const Family& family) {
  std::vector<Array> arrays;
  ArrayInput(arguments, option::from, HadamardAs::all_arrays).for_each([&](ArrayRecord&& record) {
    if (record.array.runs() != family.runs) {
      refuse("{} has {} runs, not {}; leave it out", record.origin(), record.array.runs(), family.runs);
    }
    if (record.array.columns() > most_solver_columns) {
      refuse("{} has more than {} columns; choose some with --select", record.origin(), most_solver_columns);
    }
    if (columns_supplied(record.array, family.levels) == family.columns()) arrays.push_back(std::move(record.array));
  });
  if (arrays.empty()) refuse("no array of --from has columns with the levels {}", levels_text(family.levels));
  return arrays;
}

}  // namespace

GmaRequest read_gma_request(const Arguments& arguments) {
  GmaRequest request{.family = read_one_size(arguments),
                     .use_catalog = !arguments.has(option::no_catalog),
                     .route = parse_route(arguments.text(option::route))};
  if (arguments.has(option::from)) request.given = read_given(arguments, request.family);
  if (arguments.has(option::at_most)) request.at_most = parse_entries(arguments.text(option::at_most));
  request.seed = read_seed(arguments);
  return request;
}

Solver read_solver(const Arguments& arguments, const Registry& registry) {
  return {read_setup(arguments, registry), read_threads(arguments)};
}

}  // namespace oasolve::cli
