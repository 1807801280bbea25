#pragma once

#include <string_view>

#include "oa/io/json_writer.hpp"

namespace oasolve::cli {

/// Starts the one object of --json: its `schema`, then the object `request` with its `command`.
/// The caller adds the rest of the request and closes it.
JsonWriter begin_report(std::string_view command);

/// Closes the report and prints it.
void print_report(JsonWriter& json);

}  // namespace oasolve::cli
