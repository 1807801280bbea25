#pragma once

#include <array>
#include <atomic>
#include <csignal>

#include "cli/framework/command.hpp"
#include "cli/framework/terminal.hpp"
#include "oasolve/api/control.hpp"

namespace oasolve::cli {

/// The Control of a command, from --threads and --time-limit. Notes go to standard error, and so does a line of
/// progress if that is a terminal. While it lives, Ctrl-C and SIGTERM request the stop, and another Ctrl-C some seconds
/// later ends the process. Signals belong to the process, so keep one at a time.
class CommandControl : public Control {
 public:
  CommandControl(const Arguments& arguments, const Registry& with_registry);
  ~CommandControl();

  /// "stopped by Ctrl-C", "stopped by the time limit", or the failure; empty if the call finished.
  [[nodiscard]] std::string why(const Ending& ending) const;
  /// Call it before printing the answer.
  void clear_progress();

 private:
  static void on_signal(int signal);

  Stop stop_;
  std::atomic<int> signal_ = 0;
  std::atomic<long> signalled_at_ = 0;
  std::array<struct sigaction, 2> old_actions_{};
  bool progress_shown_ = false;
};

}  // namespace oasolve::cli
