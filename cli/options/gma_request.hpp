#pragma once

#include "cli/framework/command.hpp"
#include "optimum/prover.hpp"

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
}  // namespace option

/// What the options of `gma` ask for. Reads the files of --from, and throws InputError.
GmaRequest read_gma_request(const Arguments& arguments);

Solver read_solver(const Arguments& arguments, const Registry& registry);

}  // namespace oasolve::cli
