#include "cli/framework/command.hpp"

#include <charconv>

#include "oasolve/error.hpp"

namespace oasolve::cli {
namespace {

/// Thirty years: as good as no limit, and still safe to add to a clock.
constexpr double max_seconds = 1e9;

template <typename Number>
std::errc read_number(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return end == text.data() + text.size() ? error : std::errc::invalid_argument;
}

bool is_one_of(std::string_view value, std::string_view choices) {
  return value.find('|') == std::string_view::npos &&
         fmt::format("|{}|", choices).find(fmt::format("|{}|", value)) != std::string::npos;
}

}  // namespace

void Arguments::add(const Option& option, std::string value) {
  if (option.value.find('|') != std::string_view::npos && !is_one_of(value, option.value)) {
    refuse("{} takes one of {}, not '{}'", option.name, option.value, value);
  }
  values_[std::string(option.name)].push_back(std::move(value));
}

std::vector<std::string> Arguments::texts(const Option& option) const {
  return has(option) ? values_.find(option.name)->second : std::vector<std::string>();
}

std::string Arguments::text(const Option& option) const {
  return has(option) ? values_.find(option.name)->second.back() : std::string(option.fallback);
}

std::int64_t Arguments::long_integer(const Option& option, std::int64_t min, std::int64_t max) const {
  const std::string given = text(option);
  std::int64_t number = 0;
  if (read_number(given, number) != std::errc() || number < min || number > max) {
    refuse("{} takes a whole number from {} to {}, not '{}'", option.name, min, max, given);
  }
  return number;
}

std::optional<double> Arguments::seconds(const Option& option) const {
  if (!has(option) && option.fallback.empty()) return std::nullopt;
  const std::string given = text(option);
  double number = 0;
  if (read_number(given, number) != std::errc() || !(number > 0 && number <= max_seconds)) {
    refuse("{} takes a number of seconds above 0 and up to {:.0f}, not '{}'", option.name, max_seconds, given);
  }
  return number;
}

}  // namespace oasolve::cli
