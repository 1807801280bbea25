#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace oasolve {

/// Calls a function at intervals, on a thread of its own, for as long as it lives. The function must not throw.
class Ticker {
 public:
  Ticker(double seconds, std::function<void()> tick)
      : thread_([this, seconds, tick = std::move(tick)] {
          std::unique_lock lock(mutex_);
          while (!wake_.wait_for(lock, std::chrono::duration<double>(seconds), [&] { return over_; })) {
            lock.unlock();
            tick();
            lock.lock();
          }
        }) {}

  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;

  ~Ticker() {
    {
      const std::lock_guard lock(mutex_);
      over_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

 private:
  std::mutex mutex_;
  std::condition_variable wake_;
  bool over_ = false;
  std::thread thread_;
};

}  // namespace oasolve
