// Hot loops ask about the time limit, so it is first held against a coarse clock that takes a few nanoseconds to read.
// The exact clock is read only when the limit may be near.

#include "oasolve/stop.hpp"

#include <ctime>
#include <limits>

namespace oasolve {
namespace {

#ifdef CLOCK_MONOTONIC_COARSE
constexpr clockid_t coarse_clock = CLOCK_MONOTONIC_COARSE;
#else
constexpr clockid_t coarse_clock = CLOCK_MONOTONIC;
#endif
constexpr double max_coarse_lag = 0.01;

double seconds_on(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double seconds_on(Stop::Clock clock) {
  return seconds_on(clock == Stop::Clock::wall ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID);
}

}  // namespace

Stop::Stop(const Stop* outer, std::optional<double> seconds, Clock clock)
    : outer_(outer),
      limited_(seconds.has_value()),
      clock_(clock),
      end_(seconds ? seconds_on(clock) + *seconds : 0),
      owner_(std::this_thread::get_id()),
      next_look_(seconds ? seconds_on(coarse_clock) + *seconds - max_coarse_lag : 0) {}

bool Stop::timed_out() const noexcept {
  if (timed_out_.load(std::memory_order_relaxed)) return true;
  const double now = seconds_on(coarse_clock);
  if (now < next_look_.load(std::memory_order_relaxed)) return false;
  if (clock_ == Clock::thread && std::this_thread::get_id() != owner_) return false;
  const double left = seconds_left();
  next_look_.store(now + left - max_coarse_lag, std::memory_order_relaxed);
  if (left <= 0) timed_out_.store(true, std::memory_order_relaxed);
  return left <= 0;
}

double Stop::seconds_left() const noexcept {
  return limited_ ? end_ - seconds_on(clock_) : std::numeric_limits<double>::infinity();
}

}  // namespace oasolve
