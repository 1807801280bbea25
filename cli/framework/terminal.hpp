#pragma once

#include <string_view>
#include <utility>

#include <fmt/format.h>

namespace oasolve::cli {

/// Prints one line of a message to standard error, in place of any progress line.
void print_note(std::string_view text);

template <typename... Args>
void note(fmt::format_string<Args...> message, Args&&... args) {
  print_note(fmt::format(message, std::forward<Args>(args)...));
}

/// A line on standard error that is rewritten as work goes on, and removed at the end. Only a terminal gets it.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  /// Whether anyone would see it.
  static bool wanted();

  void show(std::string_view text);
  void clear();

 private:
  bool shown_ = false;
};

}  // namespace oasolve::cli
