#pragma once

#include <atomic>
#include <exception>

namespace oasolve {

/// Thrown out of work that was asked to stop and has no partial answer.
class Stopped : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "stopped before the answer was complete"; }
};

/// A request to stop, which long work looks at often. Any thread or signal handler may make it.
class Stop {
 public:
  Stop() = default;

  /// Also counts as requested once `outer` is.
  explicit Stop(const Stop* outer) : outer_(outer) {}

  void request() noexcept { requested_.store(true, std::memory_order_relaxed); }

  [[nodiscard]] bool requested() const noexcept {
    return requested_.load(std::memory_order_relaxed) || (outer_ != nullptr && outer_->requested());
  }

  void throw_if_requested() const {
    if (requested()) throw Stopped();
  }

 private:
  std::atomic<bool> requested_ = false;
  const Stop* outer_ = nullptr;
};

}  // namespace oasolve
