#pragma once

#include <functional>

namespace oasolve {

/// The number itself, or for 0 the cores that this process may use.
int thread_count(int wanted);

/// Runs `work` so that the oneTBB algorithms inside it use that many threads, with indices from 0.
void with_threads(int count, const std::function<void()>& work);

}  // namespace oasolve
