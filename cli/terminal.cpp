#include "cli/terminal.hpp"

#include <cstdio>

#include <sys/ioctl.h>
#include <unistd.h>

namespace oasolve::cli {
namespace {

constexpr const char* erase_line = "\r\033[K";

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void print_note(std::string_view text) {
  fmt::print(stderr, "{}oasolve: {}\n", ProgressLine::wanted() ? erase_line : "", text);
}

bool ProgressLine::wanted() { return isatty(STDERR_FILENO) != 0; }

void ProgressLine::show(std::string_view text) {
  if (!wanted()) return;
  fmt::print(stderr, "{}{}", erase_line, text.substr(0, terminal_width() - 1));
  shown_ = true;
}

void ProgressLine::clear() {
  if (std::exchange(shown_, false)) std::fputs(erase_line, stderr);
}

std::string with_commas(std::string digits) {
  for (std::size_t place = digits.size(); place > 3;) digits.insert(place -= 3, 1, ',');
  return digits;
}

std::string duration_text(double seconds) {
  constexpr double minute = 60;
  constexpr double hour = 60 * minute;
  constexpr double day = 24 * hour;
  if (seconds < 10) return fmt::format("{:.2f} s", seconds);
  if (seconds < 2 * minute) return fmt::format("{:.0f} s", seconds);
  if (seconds < 2 * hour) return fmt::format("{:.0f} min", seconds / minute);
  if (seconds < 2 * day) return fmt::format("{:.1f} h", seconds / hour);
  if (seconds < 730 * day) return fmt::format("{:.0f} days", seconds / day);
  return fmt::format("{:.2g} years", seconds / (365 * day));
}

}  // namespace oasolve::cli
