#pragma once

#include "cli/framework/command.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cli/options/store_options.hpp"
#include "oasolve/api/gma.hpp"
#include "oasolve/error.hpp"
#include "optimum/evidence/evidence.hpp"

namespace oasolve::cli {

namespace option {
inline constexpr Option route{.name = "--route",
                              .value = "auto|delsarte|projections|enumeration",
                              .help = "Prove by this route alone",
                              .fallback = "auto"};
inline constexpr Option at_most{
    .name = "--at-most",
    .value = "ENTRIES",
    .help = "Enumerate the arrays whose N²A1, N²A2, ... begin with at most these: 0,0,9968"};
inline constexpr Option certificate{.name = "--certificate",
                                    .value = "FILE",
                                    .help = "Write a proof that oasolve-check verifies; - is standard output"};
inline constexpr Option keep_best{
    .name = "--keep", .value = "best", .help = "Write one array of every class that has the best pattern"};
inline constexpr Option audit_proof{
    .name = "--audit", .help = "Enumerate again under the final bound, and count the labelled arrays in two ways"};
}  // namespace option

inline GmaRequest read_gma_request(const Arguments& arguments) {
  GmaRequest request{.size = read_size(arguments),
                     .no_catalog = arguments.has(option::no_catalog),
                     .from = read_source(arguments, option::from, HadamardAs::all_arrays),
                     .route = parse_route(arguments.text(option::route)).value(),
                     .seed = read_seed(arguments),
                     .solver = read_solver_options(arguments),
                     .output = read_target(arguments),
                     .estimate = arguments.has(option::estimate),
                     .constraint = arguments.texts(option::constraint),
                     .keep = arguments.text(option::keep_best),
                     .audit = arguments.has(option::audit_proof)};
  if (arguments.has(option::at_most)) request.at_most = parse_entries(arguments.text(option::at_most));
  if (arguments.has(option::certificate)) {
    request.certificate = arguments.text(option::certificate);
    if (request.certificate.empty()) refuse("--certificate needs the name of a file");
  }
  read_store_options(arguments, request);
  return request;
}

}  // namespace oasolve::cli
