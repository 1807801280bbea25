#include "propagators/kernel/shares.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "oasolve/statistics.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

/// A column's share is what N²A_j loses with it.
std::vector<std::int64_t> shares_by_deletion(const Array& array, int order) {
  const auto total = [order](const Array& some) {
    return some.columns() < order ? 0 : scaled_gwp(some)[order - 1].get_si();
  };
  std::vector<std::int64_t> shares(array.columns());
  for (int column = 0; column < array.columns(); ++column) shares[column] = total(array) - total(array.without(column));
  return shares;
}

/// Strength 2 with s² runs, s a prime, `copies` times over. Each copy has its columns and levels in another order.
Array stacked_planes(Random& random, int prime, int copies) {
  std::vector<std::vector<int>> plane(prime * prime);
  for (int run = 0; run < prime * prime; ++run) {
    plane[run].push_back(run / prime);
    for (int slope = 0; slope < prime; ++slope) plane[run].push_back((run / prime * slope + run) % prime);
  }
  std::vector<std::vector<int>> rows;
  for (int copy = 0; copy < copies; ++copy) {
    const auto mixed = shuffled(random, Array::from_rows(plane)).rows();
    rows.insert(rows.end(), mixed.begin(), mixed.end());
  }
  return Array::from_rows(rows);
}

/// The first columns of an array of strength 2 as a parent, and the others as its new columns.
struct Step {
  Step(const Array& array, int parent_columns) : parent(array), columns(array.runs(), array.levels().back()) {
    for (int column = parent_columns; column < array.columns(); ++column) columns.push_back(array.column(column));
    while (parent.columns() > parent_columns) parent.remove_last();
  }

  [[nodiscard]] Array child(Column column) const {
    Array array = parent;
    array.append(columns.levels(), column);
    return array;
  }

  Array parent;
  ColumnList columns;
};

std::vector<Step> two_level_steps(Random& random) {
  std::vector<Step> steps;
  for (const int prime : {11, 19, 23, 43, 67}) {
    for (const int columns : {2, 4, 7}) steps.emplace_back(shuffled(random, paley_array(prime)), columns);
  }
  for (Step& step : steps) step.columns.truncate(std::min<std::size_t>(step.columns.size(), 14));
  return steps;
}

/// The columns and standings that are left when the shares of these orders are compared, one after the other.
std::pair<std::vector<Word>, std::vector<Standing>> highest_by_deletion(const Step& step, std::span<const int> orders) {
  std::pair<std::vector<Word>, std::vector<Standing>> kept;
  for (std::size_t i = 0; i < step.columns.size(); ++i) {
    const Array child = step.child(step.columns[i]);
    std::vector<std::vector<std::int64_t>> keys(child.columns());
    for (const int order : orders) {
      for (int column = 0; const std::int64_t share : shares_by_deletion(child, order)) keys[column++].push_back(share);
    }
    if (keys.back() != *std::max_element(keys.begin(), keys.end())) continue;
    kept.first.insert(kept.first.end(), step.columns[i].begin(), step.columns[i].end());
    Standing& standing = kept.second.emplace_back(Standing{keys.back().front()});
    for (int column = 0; column < step.parent.columns(); ++column) {
      if (keys[column] == keys.back()) standing.ties |= Standing::bit_of(column);
    }
  }
  return kept;
}

}  // namespace

TEST_CASE("shares by sets, by cells and by pairs are what the pattern loses with a column") {
  Random random(21);
  std::vector<Step> steps = two_level_steps(random);
  steps.emplace_back(stacked_planes(random, 3, 3), 3);
  steps.emplace_back(stacked_planes(random, 3, 9), 2);
  steps.emplace_back(stacked_planes(random, 5, 3), 3);
  for (const Step& step : steps) {
    for (const auto& [order, strength] : {std::pair(3, 2), {3, 0}, {4, 2}, {5, 2}}) {
      const Shares shares(order, strength);
      std::vector<std::int64_t> own;
      for (std::size_t i = 0; i < step.columns.size(); ++i) {
        const Array child = step.child(step.columns[i]);
        const std::vector<std::int64_t> expected = shares_by_deletion(child, order);
        CHECK(shares.scores(child) == expected);
        CHECK(shares.total(child) == shares.total(step.parent) + expected.back());
        own.push_back(expected.back());
      }
      CHECK(shares.of_new_columns(step.parent, step.columns) == own);

      ColumnList within = step.columns;
      shares.keep_within(step.parent, within, [&](std::int64_t before) {
        CHECK(before == shares.total(step.parent));
        return own.front();
      });
      CHECK(
          std::cmp_equal(within.size(), std::ranges::count_if(own, [&](auto share) { return share <= own.front(); })));

      ColumnList highest = step.columns;
      const std::vector<Standing> standings = shares.keep_highest(step.parent, highest);
      const auto expected = highest_by_deletion(step, std::vector{order});
      CHECK(std::ranges::equal(highest.packed(), expected.first));
      CHECK(standings == expected.second);
    }
  }
}

TEST_CASE("further shares decide only the ties that earlier ones have left") {
  Random random(22);
  std::size_t lost = 0;
  for (const Step& step : two_level_steps(random)) {
    ColumnList columns = step.columns;
    std::vector<Standing> standings = Shares(3, 2).keep_highest(step.parent, columns);
    lost += columns.size();
    for (const int order : {4, 5}) Shares(order, 2).break_ties(step.parent, columns, standings);
    lost -= columns.size();
    const auto expected = highest_by_deletion(step, std::vector{3, 4, 5});
    CHECK(std::ranges::equal(columns.packed(), expected.first));
    CHECK(standings == expected.second);
  }
  CHECK(lost > 0);
}
