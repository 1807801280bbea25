#pragma once

#include <optional>

#include "api/framework/call.hpp"
#include "oa/stopwatch.hpp"
#include "oasolve/statistics.hpp"
#include "search/ticker.hpp"

namespace oasolve {

/// Reports the size and the best pattern of a design's search at intervals, for as long as it lives.
class SearchProgress {
 public:
  explicit SearchProgress(const Call& call);

  /// The pattern is empty until there is an array. Any thread may call it.
  void set(int runs, const ScaledGwp& pattern);

 private:
  const Stopwatch stopwatch_;
  std::mutex mutex_;
  std::string text_;
  std::optional<Ticker> ticker_;
};

}  // namespace oasolve
