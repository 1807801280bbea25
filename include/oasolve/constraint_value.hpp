#pragma once

#include <string_view>

namespace oasolve {

/// The value of the constraint `name` as a whole number. Throws InputError if it is none, or out of range.
int whole_value(std::string_view name, std::string_view value, int min, int max);

}  // namespace oasolve
