#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "oasolve/detail/exact.hpp"

/// Counts, times and sizes as messages and tables spell them.
namespace oasolve {

/// "1,470,157"
std::string with_commas(std::string digits);
inline std::string with_commas(std::uint64_t number) { return with_commas(std::to_string(number)); }

/// "1 run", "1,024 runs". A plural that does not just add an s is given.
std::string counted(const BigInt& count, std::string_view noun, std::string_view plural = {});

/// "0.31 s", "12 min", "3.5 h", "40 days"
std::string duration_text(double seconds);

/// "740 bytes", "4.7 MB"
std::string bytes_text(double bytes);

}  // namespace oasolve
