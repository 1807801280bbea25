#include "search/heuristics/starts.hpp"

#include <atomic>

#include <tbb/task_group.h>

#include "search/threads.hpp"

namespace oasolve {

void run_starts(const SearchSettings& settings, BestArrays& best_arrays, const std::function<void(Start&)>& run) {
  Stop stop(settings.stop);
  std::atomic<std::uint64_t> next = 0;
  const auto work = [&] {
    try {
      for (std::uint64_t number = next++; number < settings.starts && !stop.requested(); number = next++) {
        Start start{number, RandomGenerator(settings.seed, number), stop};
        run(start);
        best_arrays.count_start();
      }
    } catch (const Stopped&) {
      return;
    } catch (...) {
      stop.request();
      throw;
    }
  };
  const int threads = thread_count(settings.threads);
  with_threads(threads, [&] {
    tbb::task_group group;
    for (int thread = 0; thread < threads; ++thread) group.run(work);
    group.wait();
  });
}

}  // namespace oasolve
