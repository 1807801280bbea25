#pragma once

#include <array>
#include <csignal>
#include <optional>
#include <string_view>

#include "oasolve/stop.hpp"

namespace oasolve::cli {

/// While it lives, Ctrl-C, SIGTERM and the end of the time limit request a stop instead of ending the process.
/// Another Ctrl-C some seconds later still ends it. Signals belong to the process, so keep one at a time.
class Interrupt {
 public:
  explicit Interrupt(std::optional<double> time_limit);
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;
  ~Interrupt();

  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] bool by_time_limit() const { return signal_ == 0 && stop_.timed_out(); }

  /// "the time limit", "Ctrl-C" or "SIGTERM", once a stop has been requested.
  [[nodiscard]] std::string_view cause() const;

 private:
  static void on_signal(int signal);

  Stop stop_;
  std::atomic<int> signal_ = 0;
  std::atomic<long> signalled_at_ = 0;
  std::array<struct sigaction, 2> before_{};
};

}  // namespace oasolve::cli
