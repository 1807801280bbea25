#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "oasolve/stop.hpp"

namespace oasolve::cli {

/// Runs pieces of work, one at a time, and stops each when its processor time is used up.
class Timekeeper {
 public:
  explicit Timekeeper(const Stop& outer) : outer_(outer), thread_([this] { watch(); }) {}
  Timekeeper(const Timekeeper&) = delete;
  Timekeeper& operator=(const Timekeeper&) = delete;
  ~Timekeeper();

  /// Takes the time that passes from `seconds`. False if the work was stopped, by that or by the outer stop.
  bool run(double& seconds, const std::function<void(const Stop&)>& work);

 private:
  void watch();

  const Stop& outer_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool ending_ = false;
  Stop* current_ = nullptr;
  double* seconds_left_ = nullptr;
  std::thread thread_;
};

}  // namespace oasolve::cli
