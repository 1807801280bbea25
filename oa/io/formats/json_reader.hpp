#pragma once

#include <string_view>

#include "oa/io/files/byte_stream.hpp"
#include "oa/io/reading/reading.hpp"

namespace oasolve::io {

/// From the first bytes. A matrix as NumPy, R or MATLAB print it has brackets too, and is not JSON.
bool is_json(std::string_view start);

/// Reads what every key `array` or `arrays` holds, at any depth, and lists of rows that stand by themselves.
void read_json(ByteStream& bytes, Reading& reading);

}  // namespace oasolve::io
