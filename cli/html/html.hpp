#pragma once

#include <string>
#include <string_view>

namespace oasolve::cli {

/// Text for an element or an attribute. Control characters and bytes that are not UTF-8 become U+FFFD.
std::string escaped(std::string_view text);

/// `<tag>text</tag>`, with the text escaped. Attributes may follow the tag's name.
std::string element(std::string_view tag, std::string_view text);

/// A whole page round the body. It needs no other file, and forbids scripts and requests.
std::string document(std::string_view title, std::string_view body);

}  // namespace oasolve::cli
