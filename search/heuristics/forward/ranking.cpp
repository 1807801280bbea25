#include "search/heuristics/forward/ranking.hpp"

#include <algorithm>

#include "oa/shares/products.hpp"
#include "oa/subsets.hpp"
#include "oasolve/statistics.hpp"
#include "search/heuristics/running_pattern.hpp"

namespace oasolve {

namespace {

/// Keeps `count` of the columns, drawn at random.
void keep_some(ColumnList& columns, std::size_t count, RandomGenerator& random) {
  std::size_t left = columns.size();
  if (left <= count) return;
  columns.keep_if([&](Column) {
    const bool kept = static_cast<std::size_t>(random.below(left--)) < count;
    count -= kept ? 1 : 0;
    return kept;
  });
}

/// Gains are sums over sets of columns, for two levels and while the sets are few, or else over pairs of runs.
struct Method {
  bool by_sets;
  Cost set_up;
  Cost each;
};

Method method_for(const Array& parent, int levels, int order) {
  const double pairs = parent.runs() * parent.runs() / 2.0;
  const Method by_pairs{false, pairs * parent.columns() * order / 2, 100 + 5.0 * parent.runs() + pairs / levels};
  const double sets = count_subsets(parent.columns(), order - 1) * parent.words();
  const Method by_sets{true, 2 * sets, 8 + sets / (parent.words() == 1 ? 3 : 1)};
  const bool cheaper = by_sets.set_up + 16 * by_sets.each < by_pairs.set_up + 16 * by_pairs.each;
  return levels == 2 && parent.two_level() && cheaper ? by_sets : by_pairs;
}

}  // namespace

Ranking::Ranking(const Family& family, const Constraints& constraints) {
  for (const auto& constraint : constraints) first_order_ = std::max(first_order_, constraint->settled_order() + 1);
  last_order_ = RunningPattern::orders_that_fit(family.runs, family.levels, first_order_ + max_orders - 1);
}

Rank Ranking::of(const Array& array) const {
  const ScaledGwp pattern = scaled_gwp(array);
  Rank rank{};
  for (int i = 0; i < 2 && first_order_ + i <= std::min(last_order_, array.columns()); ++i) {
    rank[i] = pattern[first_order_ + i - 1].get_si();
  }
  return rank;
}

std::vector<std::int64_t> Ranking::gains(const Array& parent, const ColumnList& columns, int order) {
  std::vector<std::int64_t> added(columns.size());
  if (order > std::min(last_order_, parent.columns() + 1)) return added;
  const Method method = method_for(parent, columns.levels(), order);
  spent_ += method.set_up + method.each * static_cast<double>(columns.size());
  if (method.by_sets) {
    columns.sum_squared_j(column_products(parent, parent.columns(), order - 1), added);
    return added;
  }
  RunningPattern pattern(parent.runs(), order);
  for (int c = 0; c < parent.columns(); ++c) pattern.add({parent.runs(), parent.levels(c), parent.column(c)});
  for (std::size_t i = 0; i < columns.size(); ++i) {
    added[i] = pattern.gain(order, {parent.runs(), columns.levels(), columns[i]});
  }
  return added;
}

void Ranking::keep_affordable(const Array& parent, ColumnList& columns, Cost budget, RandomGenerator& random) const {
  keep_some(columns, 1 + static_cast<std::size_t>(budget / method_for(parent, columns.levels(), first_order_).each),
            random);
}

void Ranking::keep_best(const Array& parent, ColumnList& columns, std::size_t count, int orders,
                        RandomGenerator& random) {
  if (columns.size() <= count) return;
  // `columns` holds those that are still tied for the last places.
  ColumnList kept(columns.runs(), columns.levels());
  for (int order = first_order_; order < first_order_ + orders && kept.size() + columns.size() > count; ++order) {
    const std::vector<std::int64_t> gain = gains(parent, columns, order);
    std::vector<std::int64_t> sorted = gain;
    const auto last = sorted.begin() + static_cast<std::ptrdiff_t>(count - kept.size() - 1);
    std::nth_element(sorted.begin(), last, sorted.end());
    columns.keep_if([&, next = gain.begin()](Column column) mutable {
      if (*next < *last) kept.push_back(column);
      return *next++ == *last;
    });
  }
  keep_some(columns, count - kept.size(), random);
  for (std::size_t i = 0; i < columns.size(); ++i) kept.push_back(columns[i]);
  columns = std::move(kept);
}

std::vector<Rank> Ranking::added_by(const Array& parent, const ColumnList& columns) {
  std::vector<Rank> added(columns.size());
  for (int i = 0; i < 2; ++i) {
    const std::vector<std::int64_t> gain = gains(parent, columns, first_order_ + i);
    for (std::size_t column = 0; column < added.size(); ++column) added[column][i] = gain[column];
  }
  return added;
}

}  // namespace oasolve
