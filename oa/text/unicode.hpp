#pragma once

#include <string>
#include <string_view>

#include <iconv.h>

namespace oasolve::io {

/// From one encoding to UTF-8.
class Decoder {
 public:
  explicit Decoder(const std::string& encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() { iconv_close(state_); }

  /// Appends the characters up to the first that is faulty or incomplete, and says how many bytes they took.
  /// Empty input appends what the decoder held back.
  std::size_t append(std::string& text, std::string_view input);

 private:
  iconv_t state_;
};

/// Text that is not UTF-8 is taken to be Windows-1252.
std::string as_utf8(std::string_view text);

/// The same, with plain spaces, signs, quotes and digits for typographic ones, and no control characters but tabs.
std::string plain_text(std::string_view text);

/// What is not UTF-8 becomes U+FFFD.
std::u32string code_points(std::string_view text);

void append_character(std::string& text, char32_t point);

}  // namespace oasolve::io
