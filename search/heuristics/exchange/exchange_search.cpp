#include "search/heuristics/exchange/exchange_search.hpp"

#include <algorithm>

#include "oasolve/family.hpp"
#include "oasolve/statistics.hpp"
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

Array in_order(const Array& array, std::span<const int> levels) {
  return Family{array.runs(), 1, {levels.begin(), levels.end()}}.arrange(array).value();
}

void add_anew(Exchange& exchange, int levels, Exchange::Aim aim, int steps, RandomGenerator& random) {
  exchange.add(levels, exchange.improved(levels, exchange.any_column(levels, random), aim, steps, random));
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
    add_anew(exchange, missing_levels(exchange.array(), levels).back(), Exchange::Aim::strength, 4 * runs, random);
    if (exchange.score().short_words == 0) {
      if (columns + 1 == std::ssize(levels)) return in_order(exchange.array(), levels);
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

// Each round searches one column on from where it is, or makes a few anew. The result stays unless it is worse.
Array improve_by_exchange(const Array& start, std::span<const int> levels, int strength, const Budget& budget) {
  RandomGenerator random(budget.seed, 0);
  Exchange exchange(start, strength);
  const int columns = static_cast<int>(levels.size());
  const int runs = start.runs();
  // Every column gets some turns, however long it is.
  const int steps = static_cast<int>(std::clamp(budget.work / (4.0 * columns * runs * runs), 4.0, 2.0 * runs));
  const auto fill = [&] {
    for (auto missing = missing_levels(exchange.array(), levels); !missing.empty(); missing.pop_back()) {
      add_anew(exchange, missing.back(), Exchange::Aim::least_aberration, steps, random);
    }
  };
  fill();
  Array best = exchange.array();
  ScaledGwp best_pattern = scaled_gwp(best);
  double spent = 0;
  for (int stalled = 0; stalled < 300 * columns && exchange.work() + spent < budget.work; ++stalled) {
    if (budget.stop.requested() || exchange.score() == Exchange::Score()) break;
    const Exchange::Score before = exchange.score();
    std::vector<std::pair<int, std::vector<Level>>> taken(random.one_in(2) ? 1
                                                                           : random.between(1, std::min(columns, 3)));
    for (auto& [count, entries] : taken) {
      const int column = random.below(exchange.array().columns());
      count = exchange.array().levels(column);
      entries = exchange.remove(column);
    }
    if (const int count = taken[0].first; taken.size() == 1) {
      exchange.add(count, exchange.improved(count, taken[0].second, Exchange::Aim::least_aberration, steps, random));
    }
    fill();
    if (exchange.score() > before) {
      for (std::size_t i = 0; i < taken.size(); ++i) exchange.remove(exchange.array().columns() - 1);
      for (const auto& [count, entries] : taken) exchange.add(count, entries);
      continue;
    }
    ScaledGwp pattern = scaled_gwp(exchange.array());
    spent += 15.0 * runs * runs + 3e3 * columns;
    if (pattern >= best_pattern) continue;
    best = exchange.array();
    best_pattern = std::move(pattern);
    stalled = 0;
  }
  return in_order(best, levels);
}

}  // namespace oasolve
