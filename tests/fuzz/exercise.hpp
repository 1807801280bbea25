#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "oasolve/reader.hpp"

namespace oasolve::test {

/// Reads the bytes as a file. The last byte picks the options. A refusal is fine; an array that breaks the reader's
/// promises, or that changes when it is written and read again, ends the process.
void exercise_reader(const std::uint8_t* data, std::size_t size, std::optional<InputFormat> format);

}  // namespace oasolve::test
