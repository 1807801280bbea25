// Each set T of t parent columns adds a J² to the new column's share, and the same to the share of each column in T. So
// the new column keeps up with a column c exactly when the sets without c add up to c's share in the parent. The runs
// fixed so far give an upper bound on each J². The rule fails when those bounds fall short, and rules out the values of
// a J that would make them fall short.

#include "propagators/kernel/largest_share.hpp"

#include <algorithm>
#include <array>

#include "oa/subsets.hpp"
#include "oasolve/rule.hpp"
#include "propagators/kernel/one_counts.hpp"
#include "propagators/kernel/shares.hpp"

namespace oasolve {
namespace {

constexpr int max_sets = 15;

class LargestShareRule {
 public:
  LargestShareRule(const Array& parent, int strength)
      : counts_(parent, strength), needed_(Shares(strength + 1).scores(parent)) {
    for (std::int64_t& share : needed_) share >>= 2 * strength;
    for_each_subset(parent.columns(), strength, [&](std::span<const int> columns) {
      Word& outside = outside_.emplace_back(low_bits(parent.columns()));
      for (const int column : columns) outside ^= Word{1} << column;
    });
  }

  /// Whether some column needs more than the least J would give.
  [[nodiscard]] bool can_fail() const {
    const auto least = std::ranges::count_if(outside_, [](Word outside) { return (outside & 1) != 0; });
    return std::ranges::max(needed_) > least * counts_.square(counts_.index() / 2);
  }

  bool prune(PartialColumn& column) const {
    // Before that, the bounds are too high to matter.
    if (2 * column.count_open() > column.runs()) return true;
    const int sets = static_cast<int>(outside_.size());
    std::array<OneCounts::Range, max_sets> ranges{};
    std::array<std::int64_t, max_sets> spare{};  // For each column. There are no more columns than sets.
    std::ranges::transform(needed_, spare.begin(), std::negate());
    for (int set = 0; set < sets; ++set) {
      ranges[set] = counts_.range_of(column, set);
      if (ranges[set].min > ranges[set].max) return false;
      for_each_bit(outside_[set], [&, most = max_square(ranges[set])](int rival) { spare[rival] += most; });
    }
    const std::int64_t least_spare = *std::min_element(spare.begin(), spare.begin() + std::ssize(needed_));
    if (least_spare < 0) return false;
    for (int set = 0; set < sets; ++set) {
      std::int64_t room = max_square(ranges[set]);
      if (room - std::min(counts_.square(ranges[set].min), counts_.square(ranges[set].max)) <= least_spare) continue;
      for_each_bit(outside_[set], [&](int rival) { room = std::min(room, spare[rival]); });
      OneCounts::Range range = ranges[set];
      const std::int64_t least = max_square(range) - room;
      while (counts_.square(range.min) < least) ++range.min;
      while (counts_.square(range.max) < least) --range.max;
      if (!counts_.enforce(column, set, range)) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] std::int64_t max_square(OneCounts::Range range) const {
    return std::max(counts_.square(range.min), counts_.square(range.max));
  }

  OneCounts counts_;
  std::vector<std::int64_t> needed_;  ///< The shares in the parent, in units of 4^t.
  std::vector<Word> outside_;         ///< For each set, the other columns.
};

}  // namespace

std::unique_ptr<const Prepared> prepare_largest_share(const Array& parent, int strength, int levels) {
  const int columns = parent.columns();
  if (levels != 2 || !parent.two_level() || columns <= strength || count_subsets(columns, strength) > max_sets) {
    return nullptr;
  }
  LargestShareRule rule(parent, strength);
  return rule.can_fail() ? prepare_rule(std::move(rule)) : nullptr;
}

}  // namespace oasolve
