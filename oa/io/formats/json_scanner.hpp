#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "oa/io/files/byte_stream.hpp"
#include "oa/io/reading.hpp"

namespace oasolve::io {

/// Steps through JSON without holding it. General libraries refuse the integers past 1e308 that our reports can hold,
/// and keep a whole token in memory; this passes over values of any length.
class JsonScanner {
 public:
  JsonScanner(ByteStream& bytes, const Reading& reading) : bytes_(bytes), reading_(reading) {}

  [[nodiscard]] std::int64_t line() const { return line_; }

  /// The next character that is no white space, without passing it; '\0' at the end.
  char peek();

  /// How many lists open in a row here, up to 3.
  int list_depth() { return static_cast<int>(marks_ahead().find_first_not_of('[')); }

  bool is_empty_list() { return marks_ahead().starts_with("[]"); }

  /// Calls `item` at each value of the list here, which must pass that value.
  template <typename Item>
  void each_item(Item&& item) {
    for (bool more = open('[', ']'); more; more = go_on(']')) item();
  }

  /// The same for the values of an object, with their keys.
  template <typename Field>
  void each_field(Field&& field) {
    for (bool more = open('{', '}'); more; more = go_on('}')) {
      if (peek() != '"') unexpected("a key in quotes");
      const std::string key = scalar();
      expect(':');
      field(key);
    }
  }

  /// The content of a string, or the spelling of a number, true, false or null. A very long one is cut short.
  std::string scalar();

  void skip_value();

 private:
  [[noreturn]] void unexpected(std::string_view wanted);
  std::string marks_ahead();
  void expect(char wanted);
  bool open(char opening, char closing);
  bool go_on(char closing);
  char take_in_string();
  std::string string();

  ByteStream& bytes_;
  const Reading& reading_;
  std::int64_t line_ = 1;
  int depth_ = 0;
};

}  // namespace oasolve::io
