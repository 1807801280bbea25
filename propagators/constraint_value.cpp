#include "propagators/constraint_value.hpp"

#include <charconv>

#include "oa/error.hpp"

namespace oasolve {

int whole_value(std::string_view name, std::string_view value, int least, int most) {
  if (value.empty()) refuse("the constraint {0} needs a value from {1} to {2}: write {0}=VALUE", name, least, most);
  int number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error != std::errc() || end != value.data() + value.size() || number < least || number > most) {
    refuse("the constraint {} takes a whole number from {} to {}, not '{}'", name, least, most, value);
  }
  return number;
}

}  // namespace oasolve
