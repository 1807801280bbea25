#pragma once

#include <string_view>

#include "oa/io/formats/json_writer.hpp"

namespace oasolve {

/// Starts the JSON object of an answer: its `schema`, then the object `request` with its `command`.
/// The caller adds the rest of the request, and closes both.
inline JsonWriter begin_report(std::string_view command) {
  JsonWriter json;
  json.begin_object().field("schema", 1).key("request").begin_object().field("command", command);
  return json;
}

}  // namespace oasolve
