#pragma once

#include "cli/framework/command.hpp"
#include "oasolve/api/enumerate.hpp"

namespace oasolve::cli {

namespace option {
inline constexpr Option audit{.name = "--audit",
                              .help = "Count the labelled arrays in two ways, and fail if the counts differ"};
inline constexpr Option least_columns{
    .name = "--least-columns",
    .value = "K",
    .help = "Count only from K columns on, and skip smaller arrays that cannot grow that far"};
inline constexpr Option show_arrays{.name = "--show-arrays", .help = "Print the best array for each number of columns"};
inline constexpr Option stats{.name = "--stats", .help = "Add nodes, propagator calls, nauty calls and times"};
}  // namespace option

EnumerateRequest read_enumerate_request(const Arguments& arguments);

}  // namespace oasolve::cli
