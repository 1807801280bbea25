#pragma once

#include <optional>

#include "oa/io/files/byte_stream.hpp"
#include "oa/io/reading/reading.hpp"

namespace oasolve::io {

/// The stream in UTF-8, if the options name its encoding, or it is in UTF-16 or UTF-32. Both arguments must outlive the
/// source.
std::optional<ByteStream::Source> decoded(ByteStream& bytes, const Reading& reading);

}  // namespace oasolve::io
