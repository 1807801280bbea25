#include "search/heuristics/exchange/exchange_search.hpp"

#include <algorithm>

#include "oasolve/family.hpp"
#include "search/heuristics/exchange/exchange.hpp"

namespace oasolve {
namespace {

/// The levels that the array still lacks, rising.
std::vector<int> missing_levels(const Array& array, std::span<const int> levels) {
  std::vector<int> missing(levels.begin(), levels.end());
  std::sort(missing.begin(), missing.end());
  for (const int count : array.levels()) missing.erase(std::find(missing.begin(), missing.end(), count));
  return missing;
}

}  // namespace

// A column that does not come at the first few tries is most likely not there, so some earlier ones make room for it.
Array grow_by_exchange(int runs, std::span<const int> levels, int strength, const Budget& budget) {
  constexpr int tries = 2;
  RandomGenerator random(budget.seed, 0);
  Exchange exchange(Array(runs), strength);
  Array widest(runs);
  for (int failures = 0; exchange.work() < budget.work && !budget.stop.requested();) {
    const int columns = exchange.array().columns();
    const int count = missing_levels(exchange.array(), levels).back();
    exchange.add(
        count, exchange.improved(count, exchange.any_column(count, random), Exchange::Aim::strength, 4 * runs, random));
    if (exchange.score().short_words == 0) {
      if (columns + 1 == std::ssize(levels))
        return Family{runs, strength, {levels.begin(), levels.end()}}.arrange(exchange.array()).value();
      if (columns + 1 > widest.columns()) widest = exchange.array();
      failures = 0;
      continue;
    }
    exchange.remove(columns);
    if (++failures % tries != 0 || columns == 0) continue;
    for (int dropped = random.between(1, random.between(1, columns)); dropped > 0; --dropped) {
      exchange.remove(random.below(exchange.array().columns()));
    }
  }
  return widest;
}

Array greedy_array(int runs, std::span<const int> levels, const Budget& budget) {
  RandomGenerator random(budget.seed, 0);
  Exchange exchange(Array(runs), 2);
  const double affordable = budget.work / (static_cast<double>(levels.size()) * runs * runs);
  for (const int count : levels) {
    const int steps = budget.stop.requested() ? 0 : static_cast<int>(std::clamp(affordable, 4.0, 2.0 * runs));
    exchange.add(count, exchange.improved(count, exchange.any_column(count, random), Exchange::Aim::least_aberration,
                                          steps, random));
  }
  return exchange.array();
}

}  // namespace oasolve
