#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "oasolve/api/control.hpp"
#include "oasolve/array.hpp"
#include "oasolve/registry.hpp"
#include "oasolve/stop.hpp"

namespace oasolve::python {

/// Arrays of one shape, one after another, with a byte for each entry and the runs in order.
struct Batch {
  int runs = 0;
  int columns = 0;
  std::string entries = {};
};

void append_rows(const Array& array, std::string& entries);

/// What a call has to tell since it was last asked.
struct News {
  std::vector<Batch> arrays = {};
  std::vector<std::string> notes = {};
  std::string progress = {};
  bool finished = false;
};

/// One call of the library. It runs on a thread of its own, which never touches Python for progress, notes or arrays.
/// The caller's thread fetches those, and so stays free to notice Ctrl-C.
class Job {
 public:
  Job();

  Stop stop;
  Registry registry = Registry::standard();
  Control control;

  /// Makes the HTML report of the answer, if it has one.
  std::function<std::string(const Control&)> page;

  /// Waits while many arrays are not fetched yet, so a slow reader holds the search back. Throws Stopped.
  void deliver(const Array& array);

  /// Returns once there are many arrays or the call has finished, and after `seconds` at the latest.
  News fetch(double seconds);

  void finish();
  void cancel();

 private:
  static constexpr std::size_t bytes_worth_fetching = 1 << 18;
  static constexpr std::size_t max_bytes = 4 * bytes_worth_fetching;

  std::mutex mutex_;
  std::condition_variable changed_;
  News news_;
  std::size_t bytes_ = 0;
};

}  // namespace oasolve::python
