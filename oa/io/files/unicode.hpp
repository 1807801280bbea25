#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "oa/io/files/byte_stream.hpp"

namespace oasolve::io {

class Reading;

/// The stream in UTF-8, if the options name its encoding, or it is in UTF-16 or UTF-32. Both arguments must outlive the
/// source.
std::optional<ByteStream::Source> decoded(ByteStream& bytes, const Reading& reading);

/// Text that is not UTF-8 is taken to be Windows-1252.
std::string as_utf8(std::string_view text);

/// The same, with plain spaces, signs, quotes and digits for typographic ones, and no control characters but tabs.
std::string plain_text(std::string_view text);

/// What is not UTF-8 becomes U+FFFD.
std::u32string code_points(std::string_view text);

void append_character(std::string& text, char32_t point);

}  // namespace oasolve::io
