#include "search/heuristics/best_arrays.hpp"

namespace oasolve {

void BestArrays::offer(const FoundArray& found) {
  const std::lock_guard lock(mutex_);
  const auto [place, first] = by_columns_.try_emplace(found.array.columns(), found);
  FoundArray& held = place->second;
  const std::weak_ordering order = criterion_.compare(found, held);
  const bool better = first || order < 0;
  if (better || (found.start < held.start && order == 0)) held = found;
  if (better && on_better_) on_better_(held);
}

void BestArrays::replace(const FoundArray& found) {
  const std::lock_guard lock(mutex_);
  by_columns_.insert_or_assign(found.array.columns(), found);
  if (on_better_) on_better_(found);
}

std::vector<FoundArray> BestArrays::best() const {
  const std::lock_guard lock(mutex_);
  std::vector<FoundArray> arrays;
  arrays.reserve(by_columns_.size());
  for (const auto& [columns, found] : by_columns_) arrays.push_back(found);
  return arrays;
}

void BestArrays::count_start() {
  const std::lock_guard lock(mutex_);
  ++starts_;
}

std::uint64_t BestArrays::starts() const {
  const std::lock_guard lock(mutex_);
  return starts_;
}

}  // namespace oasolve
