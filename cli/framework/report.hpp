#pragma once

#include <fmt/format.h>

#include "api/framework/report.hpp"

namespace oasolve::cli {

/// Closes the report and prints it.
inline void print_report(JsonWriter& json) { fmt::print("{}\n", json.end_object().take()); }

}  // namespace oasolve::cli
