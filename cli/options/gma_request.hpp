#pragma once

#include "cli/framework/command.hpp"
#include "oasolve/api/gma.hpp"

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

GmaRequest read_gma_request(const Arguments& arguments);

}  // namespace oasolve::cli
