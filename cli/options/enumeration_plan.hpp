#pragma once

#include <vector>

#include "cli/framework/command.hpp"
#include "search/store/manifest.hpp"

namespace oasolve::cli {

namespace option {
inline constexpr Option audit{.name = "--audit",
                              .help = "Count the labelled arrays in two ways, and fail if the counts differ"};
inline constexpr Option least_columns{
    .name = "--least-columns",
    .value = "K",
    .help = "Count only from K columns on, and skip smaller arrays that cannot grow that far"};
}  // namespace option

/// What the options of `enumerate` ask for.
struct EnumerationPlan {
  EnumerationRequest request;
  std::vector<Array> starts;
  Manifest manifest;
};

/// Reads the files of --from, and throws InputError for a request that cannot be served.
EnumerationPlan read_plan(const Arguments& arguments, const Registry& registry);

}  // namespace oasolve::cli
