#include "cli/options/command_control.hpp"

#include <ctime>

#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/options/options.hpp"

namespace oasolve::cli {
namespace {

constexpr std::array signals{SIGINT, SIGTERM};
constexpr long seconds_before_forced_exit = 3;

std::atomic<CommandControl*> current_control = nullptr;

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

CommandControl::CommandControl(const Arguments& arguments, const Registry& with_registry) {
  stop = &stop_;
  time_limit = arguments.seconds(option::time_limit);
  threads = read_threads(arguments);
  registry = &with_registry;
  on_note = print_note;
  if (isatty(STDERR_FILENO) != 0) {
    on_progress = [this](const Progress& progress) {
      fmt::print(stderr, "{}{}", erase_line, progress.text.substr(0, terminal_width() - 1));
      progress_shown_ = true;
    };
  }

  current_control = this;
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &action, &old_actions_[i]);
}

CommandControl::~CommandControl() {
  clear_progress();
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &old_actions_[i], nullptr);
  current_control = nullptr;
}

void CommandControl::on_signal(int signal) {
  CommandControl* self = current_control;
  if (self == nullptr) return;
  if (int none = 0; self->signal_.compare_exchange_strong(none, signal)) {
    self->signalled_at_ = std::time(nullptr);
    self->stop_.request();
  } else if (signal == SIGINT && self->stop_.requested() &&
             std::time(nullptr) - self->signalled_at_ >= seconds_before_forced_exit) {
    _exit(static_cast<int>(Status::incomplete));
  }
}

std::string CommandControl::why(const Ending& ending) const {
  if (ending.cause == Ending::Cause::time_limit) return "stopped by the time limit";
  if (ending.cause == Ending::Cause::stop) return signal_ == SIGINT ? "stopped by Ctrl-C" : "stopped by SIGTERM";
  return ending.failure;
}

void CommandControl::clear_progress() {
  if (std::exchange(progress_shown_, false)) std::fputs(erase_line, stderr);
}

}  // namespace oasolve::cli
