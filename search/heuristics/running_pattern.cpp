#include "search/heuristics/running_pattern.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "oa/subsets.hpp"

namespace oasolve {

SplitColumn::SplitColumn(int runs, int levels, Column packed) : entries_(runs), runs_(runs), starts_(levels + 1) {
  unpack(packed, entries_);
  split();
}

SplitColumn::SplitColumn(int levels, std::span<const Level> entries)
    : entries_(entries.begin(), entries.end()), runs_(entries.size()), starts_(levels + 1) {
  split();
}

void SplitColumn::split() {
  for (const Level level : entries_) ++starts_[level];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (int run = static_cast<int>(runs_.size()) - 1; run >= 0; --run) runs_[--starts_[entries_[run]]] = run;
}

int RunningPattern::orders_that_fit(int runs, std::span<const int> levels, int wanted) {
  const int columns = static_cast<int>(levels.size());
  const double most = *std::max_element(levels.begin(), levels.end());
  const auto fits = [&](int j) {
    return count_subsets(columns, j) * std::pow(most - 1, j) * most * runs * runs < 0x1p61;
  };
  int orders = 1;
  while (orders < std::min(wanted, columns) && fits(orders + 1)) ++orders;
  return orders;
}

RunningPattern::RunningPattern(int runs, int orders)
    : runs_(runs),
      orders_(orders),
      pairs_(runs * (runs + 1) / 2),
      all_{std::vector<std::int64_t>(orders * pairs_), std::vector<std::int64_t>(orders)},
      weights_(pairs_) {
  std::fill_n(all_.coefficients.begin(), pairs_, 2);
  for (int run = 1; run <= runs; ++run) all_.coefficients[run * (run + 1) / 2 - 1] = 1;
  all_.sums[0] = runs * runs;
}

void RunningPattern::weigh(const SplitColumn& column) {
  const std::vector<Level>& entries = column.entries();
  const auto agree = static_cast<std::int16_t>(column.levels() - 1);
  std::int16_t* weight = weights_.data();
  for (std::size_t a = 0; a < entries.size(); weight += ++a) {
    for (std::size_t b = 0; b <= a; ++b) weight[b] = entries[a] == entries[b] ? agree : std::int16_t{-1};
  }
}

void RunningPattern::divide_up_to(int orders) {
  const std::size_t pairs = pairs_;
  for (; rest_orders_ < orders; ++rest_orders_) {
    const std::int64_t* whole = &all_.coefficients[rest_orders_ * pairs];
    std::int64_t* rest = &rest_.coefficients[rest_orders_ * pairs];
    const std::int64_t* lower = rest - pairs;
    std::int64_t sum = 0;
    for (std::size_t pair = 0; pair < pairs; ++pair) sum += rest[pair] = whole[pair] - weights_[pair] * lower[pair];
    rest_.sums[rest_orders_] = sum;
  }
}

void RunningPattern::drop() {
  divide_up_to(orders_);
  std::swap(all_, rest_);
  rest_orders_ = 0;
}

void RunningPattern::add(const SplitColumn& column) {
  if (rest_orders_ > 0) drop();
  weigh(column);
  const std::size_t pairs = pairs_;
  for (int power = orders_ - 1; power > 0; --power) {
    std::int64_t* upper = &all_.coefficients[power * pairs];
    const std::int64_t* lower = upper - pairs;
    std::int64_t sum = 0;
    for (std::size_t pair = 0; pair < pairs; ++pair) sum += upper[pair] += weights_[pair] * lower[pair];
    all_.sums[power] = sum;
  }
}

void RunningPattern::set_aside(const SplitColumn& column) {
  if (rest_.sums.empty()) rest_ = all_;
  weigh(column);
  rest_orders_ = 1;
}

std::int64_t RunningPattern::gain(int order, const SplitColumn& column) {
  if (rest_orders_ > 0) divide_up_to(order);
  const Products& products = rest_orders_ > 0 ? rest_ : all_;
  const std::int64_t* coefficients = &products.coefficients[(order - 1) * pairs_];
  std::int64_t agreeing = 0;
  for (int level = 0; level < column.levels(); ++level) {
    const std::span<const int> runs = column.runs_at(level);
    for (std::size_t a = 0; a < runs.size(); ++a) {
      const std::int64_t* row = coefficients + runs[a] * (runs[a] + 1) / 2;
      for (std::size_t b = 0; b <= a; ++b) agreeing += row[runs[b]];
    }
  }
  return column.levels() * agreeing - products.sums[order - 1];
}

std::vector<std::int64_t> RunningPattern::pair_table(std::span<const std::int64_t> factors) const {
  const int runs = runs_;
  std::vector<std::int64_t> table(runs * runs);
  for (int a = 0; a < runs; ++a) {
    std::int64_t* row = &table[a * runs];
    const std::int64_t* coefficients = &all_.coefficients[a * (a + 1) / 2];
    for (std::size_t power = 0; power < factors.size(); ++power) {
      for (int b = 0; b < a; ++b) row[b] += factors[power] * (coefficients[power * pairs_ + b] >> 1);
    }
    for (int b = 0; b < a; ++b) table[b * runs + a] = row[b];
  }
  return table;
}

}  // namespace oasolve
