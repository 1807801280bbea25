#include "search/heuristics/ranking.hpp"

#include <algorithm>

#include "oa/statistics.hpp"
#include "oa/subsets.hpp"
#include "propagators/shares.hpp"
#include "search/heuristics/running_pattern.hpp"

namespace oasolve {

namespace {

/// Keeps `count` of the columns, drawn at random.
void keep_some(ColumnList& columns, std::size_t count, Dice& dice) {
  std::size_t left = columns.size();
  if (left <= count) return;
  columns.keep_if([&](Column) {
    const bool kept = static_cast<std::size_t>(dice.below(left--)) < count;
    count -= kept ? 1 : 0;
    return kept;
  });
}

}  // namespace

Ranking::Ranking(const Family& family, const Constraints& constraints) {
  for (const auto& constraint : constraints) first_order_ = std::max(first_order_, constraint->settled_order() + 1);
  last_order_ = RunningPattern::orders_that_fit(family.runs, family.levels, first_order_ + most_orders - 1);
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
  if (order > std::min(last_order_, parent.columns() + 1)) return std::vector<std::int64_t>(columns.size());
  const double pairs = parent.runs() * parent.runs() * (parent.columns() + 1) / 2.0;
  const double sets = count_subsets(parent.columns(), order - 1) * parent.words();
  const bool by_sets = columns.levels() == 2 && parent.two_level() && sets < pairs;
  const double count = static_cast<double>(columns.size());
  spent_ += by_sets ? sets * (2 + count / (parent.words() == 1 ? 3 : 1)) + 8 * count
                    : pairs * (4 * order + count / columns.levels());
  return Shares(order).of_new_columns(parent, columns);
}

void Ranking::keep_best(const Array& parent, ColumnList& columns, std::size_t count, int orders, Dice& dice) {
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
  keep_some(columns, count - kept.size(), dice);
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
