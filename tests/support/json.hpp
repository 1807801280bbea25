#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oasolve/detail/exact.hpp"

namespace oasolve::test {

/// Parsed JSON in which numbers keep their digits. Asking for what is not there throws.
struct Json {
  std::string key;   ///< Its name in the object that holds it.
  std::string text;  ///< A string's content, or the spelling of a number, true, false or null.
  std::vector<Json> items;

  static Json parse(std::string_view text);

  [[nodiscard]] bool has(std::string_view name) const;
  const Json& operator[](std::string_view name) const;
  const Json& operator[](std::size_t index) const { return items.at(index); }

  [[nodiscard]] long integer() const { return std::stol(text); }
  [[nodiscard]] std::vector<BigInt> integers() const;
  [[nodiscard]] std::vector<std::vector<int>> rows() const;

  friend bool operator==(const Json&, const Json&) = default;
};

}  // namespace oasolve::test
