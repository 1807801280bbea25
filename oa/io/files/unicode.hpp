#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "oa/io/files/byte_stream.hpp"

namespace oasolve::io {

struct Character {
  char32_t point = 0;
  std::size_t length = 0;  ///< In bytes; 0 if the bytes are not UTF-8.
};

/// The character that a text, which is not empty, starts with.
Character first_character(std::string_view text);

void append_character(std::string& text, char32_t point);

/// Appends one unit of UTF-16. `high` holds the first half of a pair in between, and starts as 0.
void append_utf16(std::string& text, char32_t unit, char32_t& high);

/// The stream in UTF-8, if it is in UTF-16 or UTF-32. It must outlive the source.
std::optional<ByteStream::Source> from_wide_text(ByteStream& bytes);

/// The text in UTF-8, with plain spaces, signs, quotes and digits for typographic ones, and no control characters but
/// tabs. Text that is not UTF-8 is taken to be Windows-1252.
std::string plain_text(std::string_view text);

}  // namespace oasolve::io
