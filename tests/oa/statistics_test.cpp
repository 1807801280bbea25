#include "oasolve/statistics.hpp"

#include <algorithm>
#include <numeric>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oa/equal_runs.hpp"
#include "oa/statistics/pair_counts.hpp"
#include "oa/subsets.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

TEST_CASE("the pattern and the strength agree with the checker, for any levels and any number of words") {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<int> levels(draw(random, 1, trial % 10 == 0 ? 70 : 6));
    const int largest = draw(random, 2, 7);
    for (int& count : levels) count = trial % 2 == 0 ? largest : draw(random, 1, largest);
    const Array array = random_array(random, draw(random, 1, trial % 10 == 1 ? 140 : 20), levels);
    CHECK(scaled_gwp(array) == check::scaled_gwp(array.rows(), levels));
    CHECK(check::has_strength(array.rows(), levels, strength(array)));
    CHECK_FALSE(check::has_strength(array.rows(), levels, strength(array) + 1));
  }
}

TEST_CASE("copies of each run multiply the pairs, also where many runs are counted in tiles") {
  Random random(5);
  const std::vector<std::vector<int>> cases{std::vector(20, 2), {3}, {2, 5, 3, 2, 3, 17, 2, 4, 4, 1, 200, 3, 2}};
  for (const std::vector<int>& levels : cases) {
    constexpr int copies = 31;
    const Array small = random_array(random, 71, levels);
    std::vector<int> order(copies * small.runs());
    for (int run = 0; run < std::ssize(order); ++run) order[run] = run % small.runs();
    std::shuffle(order.begin(), order.end(), random);
    const Array large = small.select_runs(order);
    PairStatistics expected{check::scaled_gwp(small.rows(), levels), pairs_at_distance(small)};
    for (BigInt& entry : expected.pattern) entry *= copies * copies;
    for (std::int64_t& pairs : expected.pairs_at_distance) pairs *= copies * copies;
    const PairStatistics found = pair_statistics(large);
    CHECK(found.pattern == expected.pattern);
    CHECK(found.pairs_at_distance == expected.pairs_at_distance);
    CHECK(EqualRuns(large).sets() == EqualRuns(small).sets());

    Stop stop;
    stop.request();
    CHECK_THROWS_AS(pair_statistics(large, &stop), Stopped);
    CHECK_THROWS_AS(check::scaled_gwp(small.rows(), levels, &stop), Stopped);
    CHECK_THROWS_AS(check::has_strength(small.rows(), levels, 1, &stop), Stopped);
  }
}

TEST_CASE("with two levels, N²A_j is the sum of J² over the j-sets") {
  Random random(2);
  const Array array = random_array(random, 70, std::vector<int>(7, 2));
  const ScaledGwp pattern = scaled_gwp(array);
  for (int order = 1; order <= array.columns(); ++order) {
    long sum = 0;
    for_each_subset(array.columns(), order, [&](std::span<const int> set) {
      sum += j_characteristic(array, set) * j_characteristic(array, set);
    });
    CHECK(pattern[order - 1] == sum);
  }
}

TEST_CASE("the pattern of a saturated array stays exact past 128 bits") {
  const Array array = paley_array(139);
  const ScaledGwp pattern = scaled_gwp(array);
  CHECK(strength(pattern) == 2);
  CHECK(pattern[2] == BigInt(140) * 140 * 139 * 138 / 6);
  // Without repeated runs the entries and A_0 = 1 add up to 2^k / N.
  CHECK(std::accumulate(pattern.begin(), pattern.end(), BigInt(140 * 140)) == (BigInt(140) << 139));
  const std::vector<std::int64_t> pairs = pairs_at_distance(array);
  CHECK(pairs[0] == 140);
  CHECK(pairs[70] == 140 * 139);
}

TEST_CASE("a full factorial has full strength") {
  const std::vector<int> levels{3, 2, 4};
  const Array array = Array::full_factorial(72, levels);
  CHECK(strength(array) == 3);
  CHECK(check::has_strength(array.rows(), levels, 3));
  CHECK(pairs_at_distance(array)[0] == 72 * 3);
}
