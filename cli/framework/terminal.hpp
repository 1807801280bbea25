#pragma once

#include <string_view>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include "cli/framework/field_names.hpp"

namespace oasolve::cli {

inline constexpr const char* erase_line = "\r\033[K";

/// Prints one line of a message to standard error, in place of any progress line.
inline void print_note(std::string_view text) {
  fmt::print(stderr, "{}oasolve: {}\n", isatty(STDERR_FILENO) != 0 ? erase_line : "", with_option_names(text));
}

template <typename... Args>
void note(fmt::format_string<Args...> message, Args&&... args) {
  print_note(fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace oasolve::cli
