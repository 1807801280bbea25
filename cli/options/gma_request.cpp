#include "cli/options/gma_request.hpp"

#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cli/options/run_options.hpp"
#include "oasolve/error.hpp"
#include "optimum/evidence/evidence.hpp"

namespace oasolve::cli {

GmaRequest read_gma_request(const Arguments& arguments) {
  GmaRequest request{.size = read_size(arguments),
                     .no_catalog = arguments.has(option::no_catalog),
                     .from = read_source(arguments, option::from, HadamardAs::all_arrays),
                     .route = parse_route(arguments.text(option::route)).value(),
                     .seed = read_seed(arguments),
                     .solver = read_solver_options(arguments),
                     .output = read_target(arguments),
                     .out = arguments.text(option::out),
                     .part = arguments.text(option::part),
                     .estimate = arguments.has(option::estimate)};
  if (arguments.has(option::out) && request.out.empty()) refuse("the name of the folder is empty");
  if (arguments.has(option::at_most)) request.at_most = parse_entries(arguments.text(option::at_most));
  if (arguments.has(option::checkpoint_seconds)) {
    request.checkpoint_seconds = arguments.seconds(option::checkpoint_seconds);
  }
  return request;
}

}  // namespace oasolve::cli
