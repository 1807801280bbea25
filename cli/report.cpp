#include "cli/report.hpp"

#include <fmt/core.h>

namespace oasolve::cli {

JsonWriter begin_report(std::string_view command) {
  JsonWriter json;
  json.begin_object().field("schema", 1).key("request").begin_object().field("command", command);
  return json;
}

void print_report(JsonWriter& json) { fmt::print("{}\n", json.end_object().take()); }

}  // namespace oasolve::cli
