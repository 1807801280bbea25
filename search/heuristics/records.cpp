#include "search/heuristics/records.hpp"

namespace oasolve {

void Records::offer(const Record& record) {
  const std::lock_guard lock(mutex_);
  const auto [place, first] = by_columns_.try_emplace(record.array.columns(), record);
  Record& held = place->second;
  const std::weak_ordering order = criterion_.compare(record, held);
  const bool better = first || order < 0;
  if (better || (record.start < held.start && order == 0)) held = record;
  if (better && on_better_) on_better_(held);
}

std::vector<Record> Records::best() const {
  const std::lock_guard lock(mutex_);
  std::vector<Record> records;
  records.reserve(by_columns_.size());
  for (const auto& [columns, record] : by_columns_) records.push_back(record);
  return records;
}

void Records::count_start() {
  const std::lock_guard lock(mutex_);
  ++starts_;
}

std::uint64_t Records::starts() const {
  const std::lock_guard lock(mutex_);
  return starts_;
}

}  // namespace oasolve
