#include "oa/io/formats/json_writer.hpp"

#include <cmath>

#include <fmt/format.h>

#include "oa/text/unicode.hpp"

namespace oasolve {

JsonWriter& JsonWriter::raw(std::string_view json) {
  if (after_value_) text_ += ',';
  text_ += json;
  after_value_ = true;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  raw(std::string_view(&bracket, 1));
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  text_ += bracket;
  after_value_ = true;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  text_ += ':';
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  raw("\"");
  for (const char32_t point : io::code_points(text)) {
    if (point == '"' || point == '\\') text_ += '\\';
    if (point < 0x20 || point == 0xFFFD) {
      text_ += fmt::format("\\u{:04x}", static_cast<unsigned>(point));
    } else {
      io::append_character(text_, point);
    }
  }
  text_ += '"';
  return *this;
}

JsonWriter& JsonWriter::value(double number) { return raw(std::isfinite(number) ? fmt::format("{}", number) : "null"); }

JsonWriter& JsonWriter::gwp_fields(const std::vector<BigInt>& scaled_gwp, int runs) {
  field("scaled_gwp", scaled_gwp).key("gwp").begin_list();
  for (const BigInt& entry : scaled_gwp) raw(decimal(Rational(entry, BigInt(runs) * runs), 12));
  return end_list();
}

}  // namespace oasolve
