#include "api/design/search_progress.hpp"

#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve {

SearchProgress::SearchProgress(const Call& call) {
  if (!call.wants_progress()) return;
  ticker_.emplace(0.25, [this, &call] {
    const double seconds = stopwatch_.seconds();
    const std::lock_guard lock(mutex_);
    if (!text_.empty()) call.progress({.text = fmt::format("{} after {}", text_, duration_text(seconds))});
  });
}

void SearchProgress::set(int runs, const ScaledGwp& pattern) {
  if (!ticker_) return;
  const std::lock_guard lock(mutex_);
  text_ = fmt::format("searching {} runs: {}", runs, pattern.empty() ? "no array yet" : pattern_text(pattern, runs, 3));
}

}  // namespace oasolve
