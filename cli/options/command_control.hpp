#pragma once

#include "cli/framework/command.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/terminal.hpp"
#include "oasolve/api/control.hpp"

namespace oasolve::cli {

/// The Control of a command, from --threads and --time-limit. Notes and progress go to standard error. While it lives,
/// Ctrl-C and SIGTERM request the stop.
class CommandControl : public Control {
 public:
  CommandControl(const Arguments& arguments, const Registry& with_registry);

  /// "stopped by Ctrl-C", "stopped by the time limit", or the failure; empty if the call finished.
  [[nodiscard]] std::string why(const Ending& ending) const;

  /// Call it before printing the answer.
  void clear_progress() { line_.clear(); }

 private:
  Interrupt interrupt_{std::nullopt};
  ProgressLine line_;
};

}  // namespace oasolve::cli
