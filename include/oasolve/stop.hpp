#pragma once

#include <atomic>
#include <exception>
#include <optional>
#include <thread>

namespace oasolve {

/// Thrown out of work that was asked to stop and has no partial answer.
class Stopped : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "stopped before the answer was complete"; }
};

/// A request to stop, which long work looks at often. Any thread or signal handler may make it, and so may a time
/// limit.
class Stop {
 public:
  enum class Clock {
    wall,
    thread  ///< The processor time of the thread that made the Stop. Other work on the machine does not use it up.
  };

  Stop() = default;
  /// Also counts as requested once `outer` is, or once `seconds` have passed. `outer` may be null.
  explicit Stop(const Stop* outer, std::optional<double> seconds = {}, Clock clock = Clock::wall);

  void request() noexcept { requested_.store(true, std::memory_order_relaxed); }

  [[nodiscard]] bool requested() const noexcept {
    return requested_.load(std::memory_order_relaxed) || (limited_ && timed_out()) ||
           (outer_ != nullptr && outer_->requested());
  }
  void throw_if_requested() const {
    if (requested()) throw Stopped();
  }

  /// Whether its own time limit has passed.
  [[nodiscard]] bool timed_out() const noexcept;
  /// What is left of its own time limit, which is negative once it has passed. Without one, infinity.
  [[nodiscard]] double seconds_left() const noexcept;

 private:
  std::atomic<bool> requested_ = false;
  const Stop* outer_ = nullptr;
  bool limited_ = false;
  Clock clock_ = Clock::wall;
  double end_ = 0;
  std::thread::id owner_;
  mutable std::atomic<bool> timed_out_ = false;
  mutable std::atomic<double> next_look_ = 0;  ///< On the coarse clock. The limit cannot pass before this.
};

}  // namespace oasolve
