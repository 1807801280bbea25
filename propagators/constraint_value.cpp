#include "oasolve/constraint_value.hpp"

#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

int whole_value(std::string_view name, std::string_view value, int min, int max) {
  if (value.empty()) refuse("the constraint {0} needs a value from {1} to {2}: write {0}=VALUE", name, min, max);
  const std::optional<std::int64_t> number = io::whole_number(value);
  if (!number || *number < min || *number > max) {
    refuse("the constraint {} takes a whole number from {} to {}, not '{}'", name, min, max, value);
  }
  return static_cast<int>(*number);
}

}  // namespace oasolve
