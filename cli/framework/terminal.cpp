#include "cli/framework/terminal.hpp"

#include <cstdio>

#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/framework/field_names.hpp"

namespace oasolve::cli {
namespace {

constexpr const char* erase_line = "\r\033[K";

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void print_note(std::string_view text) {
  fmt::print(stderr, "{}oasolve: {}\n", ProgressLine::wanted() ? erase_line : "", with_option_names(text));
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

}  // namespace oasolve::cli
