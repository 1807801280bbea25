#include "cli/text/resolution_text.hpp"

#include <fmt/format.h>

namespace oasolve::cli {

std::string roman_numeral(int number) {
  constexpr std::string_view units[] = {"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"};
  return number < 40 ? std::string(number / 10, 'X').append(units[number % 10]) : std::to_string(number);
}

std::string resolution_phrase(int strength, int columns, const std::optional<Resolution>& generalized) {
  if (strength >= columns) return "full (nothing is aliased)";
  if (!generalized) return roman_numeral(strength + 1);
  return fmt::format("{} (generalized resolution {})", roman_numeral(strength + 1), decimal(generalized->value, 4));
}

}  // namespace oasolve::cli
