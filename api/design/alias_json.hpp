#pragma once

#include "oa/io/formats/json_writer.hpp"
#include "oasolve/types/aliases.hpp"

namespace oasolve {

/// `generators`, `defining_relation` and `aliases` for a regular fraction, and otherwise `largest_aliases`.
void add_alias_fields(JsonWriter& json, const Aliases& aliases, std::span<const std::string> names);

}  // namespace oasolve
