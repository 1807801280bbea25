#include "keywords.hpp"

#include <charconv>
#include <stdexcept>

#include "oasolve/error.hpp"

namespace oasolve::python {
namespace {

template <typename Number>
bool read_number(const std::string& text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

std::optional<Value> Keywords::take(const std::string& name) {
  auto node = values_.extract(name);
  return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

void Keywords::require_all_taken() const {
  if (!values_.empty()) throw std::logic_error("the keyword " + values_.begin()->first + " is not bound");
}

void Keywords::operator()(const std::string& name, bool& field) {
  const auto value = take(name);
  if (!value) return;
  field = value->text == "True" || value->text == "1";
  if (!field && value->text != "False" && value->text != "0") {
    refuse("`{}` takes True or False, not '{}'", name, value->text);
  }
}

void Keywords::operator()(const std::string& name, double& field) {
  constexpr double max = 1e9;  // As seconds, that is still safe to add to a clock.
  const auto value = take(name);
  if (value && !(read_number(value->text, field) && field >= 0 && field <= max)) {
    refuse("`{}` takes a positive number up to {:.0f}, not '{}'", name, max, value->text);
  }
}

void Keywords::operator()(const std::string& name, std::string& field) {
  auto value = take(name);
  if (!value) return;
  if (value->text.empty()) refuse("`{}` is empty; give it a value or leave it out", name);
  field = std::move(value->text);
}

void Keywords::operator()(const std::string& name, std::vector<std::string>& field) {
  for (const Value& item : take(name).value_or(Value{.items = std::vector<Value>()}).list()) field.push_back(item.text);
}

std::int64_t Keywords::whole_number(const std::string& name, const std::string& text, int min, std::uint64_t max) {
  std::int64_t number = 0;
  if (!read_number(text, number) || number < min) {
    refuse("`{}` takes a whole number of at least {}, not '{}'", name, min, text);
  }
  if (std::cmp_greater(number, max)) refuse("`{}` is too large: {}", name, text);
  return number;
}

int Keywords::place_among(const std::string& name, const std::string& text, std::string_view words) {
  const std::string all = fmt::format("|{}|", words);
  const std::size_t at = text.find('|') == std::string::npos ? all.find('|' + text + '|') : std::string::npos;
  if (at == std::string::npos) refuse("`{}` takes one of {}, not '{}'", name, words, text);
  return static_cast<int>(std::count(all.data(), all.data() + at, '|'));
}

}  // namespace oasolve::python
