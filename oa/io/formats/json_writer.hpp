#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/detail/exact.hpp"

namespace oasolve {

/// Writes JSON text piece by piece. Integers of any size come out as bare digits, which general libraries round.
class JsonWriter {
 public:
  JsonWriter& begin_object() { return open('{'); }
  JsonWriter& end_object() { return close('}'); }
  JsonWriter& begin_list() { return open('['); }
  JsonWriter& end_list() { return close(']'); }
  JsonWriter& key(std::string_view name);

  /// Text that is a JSON value already.
  JsonWriter& raw(std::string_view json);

  /// Bytes that are not UTF-8 become the replacement character.
  JsonWriter& value(std::string_view text);
  JsonWriter& value(const char* text) { return value(std::string_view(text)); }
  JsonWriter& value(const std::string& text) { return value(std::string_view(text)); }
  JsonWriter& value(bool truth) { return raw(truth ? "true" : "false"); }
  JsonWriter& value(const BigInt& number) { return raw(number.get_str()); }
  /// Not-a-number and the infinities become null.
  JsonWriter& value(double number);
  /// A list of rows.
  JsonWriter& value(const Array& array) { return value(array.rows()); }

  template <std::integral Integer>
  JsonWriter& value(Integer number) {
    return raw(std::to_string(number));
  }

  template <typename Item>
  JsonWriter& value(const std::vector<Item>& items) {
    begin_list();
    for (const Item& item : items) value(item);
    return end_list();
  }

  template <typename Value>
  JsonWriter& field(std::string_view name, const Value& content) {
    return key(name).value(content);
  }

  /// The fields `scaled_gwp`, exact, and `gwp`, in decimals.
  JsonWriter& gwp_fields(const std::vector<BigInt>& scaled_gwp, int runs);

  /// The text since the last call. Writing may go on afterwards, so long output can be streamed.
  std::string take() { return std::exchange(text_, {}); }

 private:
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);

  std::string text_;
  bool after_value_ = false;
};

}  // namespace oasolve
