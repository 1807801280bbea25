#pragma once

#include <string>

#include "oasolve/stop.hpp"

namespace oasolve::io {

/// The bytes of a file, or for "-" of standard input. Throws InputError past `max_bytes`, and Stopped.
std::string read_whole(const std::string& path, std::size_t max_bytes, const Stop* stop);

}  // namespace oasolve::io
