#include "search/threads.hpp"

#include <optional>

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

namespace oasolve {

int thread_count(int wanted) { return wanted > 0 ? wanted : tbb::info::default_concurrency(); }

void with_threads(int count, const std::function<void()>& work) {
  std::optional<tbb::global_control> more_than_cores;
  if (count > tbb::info::default_concurrency()) {
    more_than_cores.emplace(tbb::global_control::max_allowed_parallelism, count);
  }
  tbb::task_arena(count).execute(work);
}

}  // namespace oasolve
