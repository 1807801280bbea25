// The clock is read by a thread at short intervals, and each interval is charged to the work that is running at its
// end. That is right on average, and costs a million small pieces of work nothing.

#include "cli/analysis/timekeeper.hpp"

#include <ctime>

namespace oasolve::cli {

Timekeeper::~Timekeeper() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Timekeeper::watch() {
  constexpr std::chrono::milliseconds interval(10);
  std::unique_lock lock(mutex_);
  for (std::clock_t before = std::clock(); !wake_.wait_for(lock, interval, [&] { return ending_; });) {
    const std::clock_t now = std::clock();
    if (current_ != nullptr) {
      *seconds_left_ -= static_cast<double>(now - before) / CLOCKS_PER_SEC;
      if (*seconds_left_ <= 0) current_->request();
    }
    before = now;
  }
}

bool Timekeeper::run(double& seconds, const std::function<void(const Stop&)>& work) {
  Stop stop(&outer_);
  const auto watch_over = [&](Stop* watched) {
    const std::lock_guard lock(mutex_);
    current_ = watched;
    seconds_left_ = &seconds;
  };
  watch_over(&stop);
  bool finished = true;
  try {
    work(stop);
  } catch (const Stopped&) {
    finished = false;
  } catch (...) {
    watch_over(nullptr);
    throw;
  }
  watch_over(nullptr);
  return finished;
}

}  // namespace oasolve::cli
