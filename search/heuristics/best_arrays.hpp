#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <vector>

#include "analysis/criterion.hpp"
#include "oasolve/types/heuristics.hpp"

namespace oasolve {

/// The best array so far for each column count. Any thread may offer and read at any time. A tie goes to the earlier
/// start, so what is left in the end does not depend on which thread was first.
class BestArrays {
 public:
  BestArrays() = default;

  /// `on_better` hears of each better array, from any thread but from one at a time. It must not call back.
  explicit BestArrays(std::function<void(const FoundArray&)> on_better, Criterion criterion = {})
      : on_better_(std::move(on_better)), criterion_(std::move(criterion)) {}

  void offer(const FoundArray& found);

  /// For a search that judges its arrays itself.
  void replace(const FoundArray& found);

  /// By rising column count.
  [[nodiscard]] std::vector<FoundArray> best() const;

  void count_start();

  /// How many starts have run to their end.
  [[nodiscard]] std::uint64_t starts() const;

 private:
  std::function<void(const FoundArray&)> on_better_;
  Criterion criterion_;
  mutable std::mutex mutex_;
  std::map<int, FoundArray> by_columns_;
  std::uint64_t starts_ = 0;
};

}  // namespace oasolve
