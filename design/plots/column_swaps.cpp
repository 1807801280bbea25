// What a column adds to the pattern is a sum of weights over the pairs of runs in which it agrees. So the effect of a
// swap follows from each run's sum of weights to the runs of each level.

#include "design/plots/column_swaps.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace oasolve {

std::vector<Level> random_column_within(const RunGroups& groups, int levels, RandomGenerator& random) {
  std::size_t runs = 0;
  for (const std::vector<int>& group : groups) runs += group.size();
  std::vector<Level> entries(runs);
  int next = 0;
  for (std::vector<int> group : groups) {
    random.shuffle(group);
    for (const int run : group) entries[run] = static_cast<Level>(next++ % levels);
  }
  return entries;
}

std::vector<Level> swapped_within(const RunGroups& groups, const RunningPattern& others, int levels,
                                  std::vector<Level> entries, int strength, RandomGenerator& random, double& work) {
  const int runs = static_cast<int>(entries.size());
  std::vector<std::int64_t> factors(strength, std::int64_t{4} << 2 * random.below(4));
  factors.push_back(1);
  const std::vector<std::int64_t> weights = others.pair_table(factors);
  std::vector<std::int64_t> to_level(runs * levels);
  for (int a = 0; a < runs; ++a) {
    for (int b = 0; b < runs; ++b) to_level[a * levels + entries[b]] += weights[a * runs + b];
  }
  work += (3.0 + 2 * strength) * runs * runs;

  std::vector<Level> best = entries;
  std::vector<int> free_at(runs);
  std::int64_t excess = 0;  // Over the best.
  for (int step = 1, last = runs; step <= last; ++step) {
    std::int64_t least = 0;
    int ties = 0;
    std::pair<int, int> swap;
    for (const std::vector<int>& group : groups) {
      for (auto first = group.begin(); first != group.end(); ++first) {
        const int a = *first;
        for (const int b : std::span(group.begin(), first)) {
          if (entries[a] == entries[b]) continue;
          const std::int64_t change = to_level[a * levels + entries[b]] - to_level[a * levels + entries[a]] +
                                      to_level[b * levels + entries[a]] - to_level[b * levels + entries[b]] -
                                      2 * weights[a * runs + b];
          if (ties > 0 && change > least) continue;
          if (std::max(free_at[a], free_at[b]) > step && excess + change >= 0) continue;
          if (change < least) ties = 0;
          least = change;
          if (random.one_in(++ties)) swap = {a, b};
        }
      }
      work += 3.0 * static_cast<double>(group.size() * group.size()) + 30;
    }
    if (ties == 0) break;
    const auto [a, b] = swap;
    for (int run = 0; run < runs; ++run) {
      const std::int64_t moved = weights[b * runs + run] - weights[a * runs + run];
      to_level[run * levels + entries[a]] += moved;
      to_level[run * levels + entries[b]] -= moved;
    }
    work += 3.0 * runs;
    std::swap(entries[a], entries[b]);
    free_at[a] = free_at[b] = step + 2 + random.below(1 + std::min(runs / 8, 6));
    excess += least;
    if (excess >= 0) continue;
    excess = 0;
    best = entries;
    last = step + runs / 2;
  }
  return best;
}

}  // namespace oasolve
