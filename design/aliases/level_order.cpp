// Give each factor the contrast x of its own numbers, with mean 0 and variance 1. At strength 2, the correlation of a
// linear effect with the product of two others is then the mean of xyz over the runs. It depends on which level gets
// which number, and the word length pattern does not (Cheng and Ye 2004). Any two-level factor counts as linear.

#include "design/aliases/level_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "oa/random.hpp"
#include "oa/subsets.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve {
namespace {

constexpr double negligible_correlation = 1e-9;

/// For each label; empty if the factor has no linear effect.
std::vector<double> linear_contrast(const NamedFactor& factor) {
  if (factor.labels.size() == 2) return {-1, 1};
  std::vector<double> values;
  double largest = 0;
  for (const std::string& label : factor.labels) {
    const std::optional<double> number = io::number_in(label);
    if (!number) return {};
    values.push_back(*number);
    largest = std::max(largest, std::abs(*number));
  }
  const auto count = static_cast<double>(values.size());
  for (double& value : values) value /= largest;
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  for (double& value : values) value -= mean;
  const double deviation = std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) / count);
  for (double& value : values) value /= deviation;
  return values;
}

struct LinearFactor {
  int column;
  std::vector<double> contrast;
  std::vector<Level> entries;
  std::vector<int> label_of;  ///< For each level of the array.
  std::vector<double> of_run = {};

  void update() {
    of_run.resize(entries.size());
    for (std::size_t run = 0; run < entries.size(); ++run) of_run[run] = contrast[label_of[entries[run]]];
  }
};

class LevelOrders {
 public:
  explicit LevelOrders(std::vector<LinearFactor> linear) : factors(std::move(linear)) {}

  std::vector<LinearFactor> factors;
  double work = 0;

  /// The largest correlation, and the sum of their squares, both rounded so that equal ones tie.
  std::pair<double, double> aliasing() {
    double largest = 0;
    double squares = 0;
    for_each_subset(static_cast<int>(factors.size()), 3, [&](std::span<const int> set) {
      const double* x = factors[set[0]].of_run.data();
      const double* y = factors[set[1]].of_run.data();
      const double* z = factors[set[2]].of_run.data();
      double sum = 0;
      for (int run = 0; run < runs(); ++run) sum += x[run] * y[run] * z[run];
      largest = std::max(largest, std::abs(sum) / runs());
      squares += sum * sum / runs() / runs();
      work += runs();
    });
    return {std::round(largest * 1e9) / 1e9, std::round(squares * 1e9) / 1e9};
  }

  /// Swaps the numbers of two levels wherever that lowers the sum of the squares, or of the fourth powers.
  bool improve(LinearFactor& own, bool fourth_powers) {
    const int levels = static_cast<int>(own.contrast.size());
    std::vector<double> sums;  // For each pair of other factors, its product summed at each level.
    std::vector<double> correlations;
    for_each_subset(static_cast<int>(factors.size()), 2, [&](std::span<const int> pair) {
      const LinearFactor& a = factors[pair[0]];
      const LinearFactor& b = factors[pair[1]];
      if (&a == &own || &b == &own) return;
      sums.resize(sums.size() + levels);
      double* at_level = &sums[sums.size() - levels];
      for (int run = 0; run < runs(); ++run) at_level[own.entries[run]] += a.of_run[run] * b.of_run[run];
      double sum = 0;
      for (int level = 0; level < levels; ++level) sum += own.contrast[own.label_of[level]] * at_level[level];
      correlations.push_back(sum / runs());
      work += 2 * runs() + 3 * levels * levels;
    });
    const auto cost = [&](double value) { return fourth_powers ? value * value * value * value : value * value; };
    bool improved = false;
    for_each_subset(levels, 2, [&](std::span<const int> swap) {
      const double step = (own.contrast[own.label_of[swap[1]]] - own.contrast[own.label_of[swap[0]]]) / runs();
      const auto after = [&](std::size_t pair) {
        return correlations[pair] + step * (sums[pair * levels + swap[0]] - sums[pair * levels + swap[1]]);
      };
      double change = 0;
      for (std::size_t pair = 0; pair < correlations.size(); ++pair)
        change += cost(after(pair)) - cost(correlations[pair]);
      if (change > -negligible_correlation) return;
      for (std::size_t pair = 0; pair < correlations.size(); ++pair) correlations[pair] = after(pair);
      std::swap(own.label_of[swap[0]], own.label_of[swap[1]]);
      improved = true;
    });
    own.update();
    return improved;
  }

 private:
  [[nodiscard]] int runs() const { return static_cast<int>(factors.front().entries.size()); }
};

}  // namespace

std::optional<double> order_numeric_levels(Array& array, std::span<const NamedFactor> factors, const Stop& stop) {
  constexpr double max_work = 4e7;
  constexpr int max_rounds = 500;
  std::vector<LinearFactor> linear;
  std::vector<int> free;
  for (int column = 0; column < array.columns(); ++column) {
    std::vector<double> contrast = linear_contrast(factors[column]);
    if (contrast.empty()) continue;
    if (contrast.size() > 2) free.push_back(static_cast<int>(linear.size()));
    std::vector<int> label_of(contrast.size());
    std::iota(label_of.begin(), label_of.end(), 0);
    linear.push_back({column, std::move(contrast), array.entries(column), std::move(label_of)});
    linear.back().update();
  }
  const double steps = count_subsets(static_cast<int>(linear.size()), 3) * array.runs();
  if (free.empty() || steps == 0 || steps > max_work) return std::nullopt;

  LevelOrders orders(linear);
  std::pair least = orders.aliasing();
  RandomGenerator random(1, 0);
  const auto has_time = [&] { return orders.work < max_work + 6 * steps && !stop.requested(); };
  for (int round = 0; round < max_rounds && least.first > 0 && has_time(); ++round) {
    for (bool improved = true; improved;) {
      improved = false;
      for (const int place : free)
        improved = (has_time() && orders.improve(orders.factors[place], round % 2 == 0)) || improved;
    }
    if (const std::pair found = orders.aliasing(); found < least) {
      least = found;
      linear = orders.factors;
    }
    orders.factors = linear;
    random.shuffle(free);
    for (const int place : std::span(free).first(1 + random.below(free.size()))) {
      random.shuffle(orders.factors[place].label_of);
      orders.factors[place].update();
    }
  }

  Array ordered(array.runs());
  auto next = linear.begin();
  for (int column = 0; column < array.columns(); ++column) {
    std::vector<Level> entries = array.entries(column);
    if (next != linear.end() && next->column == column) {
      for (Level& entry : entries) entry = static_cast<Level>(next->label_of[entry]);
      ++next;
    }
    ordered.append_entries(array.levels(column), entries);
  }
  array = std::move(ordered);
  return least.first;
}

}  // namespace oasolve
