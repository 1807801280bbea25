#include "oa/io/formats/json_writer.hpp"

#include <cmath>

#include <fmt/format.h>

#include "oa/io/files/unicode.hpp"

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
  while (!text.empty()) {
    const std::size_t length = io::first_character(text).length;
    const auto first = static_cast<unsigned char>(text.front());
    if (length == 0) {
      text_ += "\\ufffd";
    } else if (first < 0x20) {
      text_ += fmt::format("\\u{:04x}", first);
    } else {
      if (first == '"' || first == '\\') text_ += '\\';
      text_ += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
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
