#include "cli/options/enumerate_request.hpp"

#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cli/options/store_options.hpp"

namespace oasolve::cli {

EnumerateRequest read_enumerate_request(const Arguments& arguments) {
  EnumerateRequest request{.size = read_size(arguments),
                           .constraints = read_constraint_options(arguments),
                           .solver = read_solver_options(arguments),
                           .from = read_source(arguments, option::from),
                           .audit = arguments.has(option::audit),
                           .stats = arguments.has(option::stats),
                           .output = read_target(arguments),
                           .keep = read_nonempty(arguments, option::keep),
                           .estimate = arguments.has(option::estimate),
                           .seed = read_seed(arguments),
                           .criterion = arguments.text(option::criterion)};
  request.least_columns = arguments.given_integer(option::least_columns, 1, most_solver_columns).value_or(0);
  read_store_options(arguments, request);
  return request;
}

}  // namespace oasolve::cli
