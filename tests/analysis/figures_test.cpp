#include <cmath>
#include <map>

#include <doctest/doctest.h>

#include "analysis/aliasing.hpp"
#include "analysis/interaction_model.hpp"
#include "oa/check/checker.hpp"
#include "oa/statistics/balance.hpp"
#include "oa/subsets.hpp"
#include "oasolve/statistics.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

/// Gram–Schmidt on the columns of the model matrix, in fractions.
InteractionModel model_by_definition(const Array& array) {
  std::vector<std::vector<Rational>> basis;
  const auto product = [](const std::vector<Rational>& a, const std::vector<Rational>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), Rational(0));
  };
  InteractionModel model;
  double logarithm = 0;
  for (int order = 0; order <= 2; ++order) {
    for_each_subset(array.columns(), order, [&](std::span<const int> set) {
      std::vector<Rational> effect(array.runs(), 1);
      for (int run = 0; run < array.runs(); ++run) {
        for (const int column : set) effect[run] *= 1 - 2 * array.at(run, column);
      }
      for (const auto& earlier : basis) {
        const Rational share = product(effect, earlier) / product(earlier, earlier);
        for (int run = 0; run < array.runs(); ++run) effect[run] -= share * earlier[run];
      }
      ++model.parameters;
      logarithm += std::log(product(effect, effect).get_d() / array.runs());
      if (product(effect, effect) != 0) basis.push_back(effect);
    });
  }
  model.rank = static_cast<int>(basis.size());
  model.d_efficiency = std::exp(logarithm / model.parameters);
  return model;
}

}  // namespace

TEST_CASE("the frequencies of |J| are those of all sets, one by one") {
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const Array array = random_array(random, draw(random, 1, 140), std::vector<int>(draw(random, 1, 7), 2));
    const int order = draw(random, 1, array.columns());
    std::map<int, std::int64_t, std::greater<>> sets;
    for_each_subset(array.columns(), order, [&](auto set) { ++sets[std::abs(j_characteristic(array, set))]; });
    std::vector<JFrequencies::Count> expected;
    expected.reserve(sets.size());
    for (const auto& [j, count] : sets) expected.push_back({j, count});
    CHECK(j_frequencies(array, order, Stop()).counts == expected);
  }
}

TEST_CASE("generalized resolution") {
  CHECK(generalized_resolution(paley_array(11), 2, Stop()).value == doctest::Approx(11.0 / 3));
  CHECK(generalized_resolution(paley_array(7), 2, Stop()).value == 3);
  CHECK(std::isinf(generalized_resolution(Array::full_factorial(6, std::vector{3, 2}), 2, Stop()).value));

  Random random(2);
  for (int trial = 0; trial < 10; ++trial) {
    Array array(12);
    for (const int levels : {3, 4, 2, 3}) {
      const Array balanced = shuffled(random, Array::full_factorial(12, std::vector{levels}));
      array.append(levels, balanced.column(0));
    }
    double worst = 0;
    for_each_subset(4, 2, [&](std::span<const int> set) {
      const Array pair = array.project(set);
      const double scaled = check::scaled_gwp(pair.rows(), pair.levels())[1].get_d();
      worst = std::max(worst, scaled / 144 / (std::min(pair.levels(0), pair.levels(1)) - 1));
    });
    CHECK(generalized_resolution(array, 1, Stop()).value == doctest::Approx(3 - std::sqrt(worst)));
  }
}

TEST_CASE("rank and D-efficiency agree with exact arithmetic, with more runs than parameters or fewer") {
  Random random(3);
  int full = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const int runs = trial == 0 ? 70 : draw(random, 2, 24);
    const Array array = random_array(random, runs, std::vector<int>(draw(random, 1, 5), 2));
    const InteractionModel expected = model_by_definition(array);
    const InteractionModel model = interaction_model(array, Stop());
    CHECK(model.parameters == expected.parameters);
    CHECK(model.rank == expected.rank);
    CHECK(model.d_efficiency == doctest::Approx(expected.d_efficiency));
    full += model.rank == model.parameters ? 1 : 0;
  }
  CHECK((full > 5 && full < 35));
}

TEST_CASE("the columns that fail are those that the checker finds") {
  Random random(4);
  for (int trial = 0; trial < 60; ++trial) {
    Array array = Array::full_factorial(12, std::vector{3, 2, 2});
    const int levels = draw(random, 2, 3);
    const Array balanced = shuffled(random, Array::full_factorial(12, std::vector{levels}));
    array.append(levels, (trial % 3 == 0 ? random_array(random, 12, {levels}) : balanced).column(0));
    const Imbalances found = find_imbalances(array, 10);
    const bool fair = check::is_balanced(array.rows(), array.levels(), {3});
    std::vector<std::pair<int, int>> pairs;
    for (int column = 0; column < 3 && fair; ++column) {
      if (!check::is_balanced(array.rows(), array.levels(), {column, 3})) pairs.emplace_back(column, 3);
    }
    CHECK(found.columns == (fair ? std::vector<int>() : std::vector{3}));
    CHECK(found.pairs == pairs);
    CHECK(found.culprits == (pairs.empty() ? std::vector<int>() : std::vector{3}));
  }
}

TEST_CASE("the costly figures stop on request") {
  Stop stop;
  stop.request();
  CHECK_THROWS_AS(j_frequencies(paley_array(11), 3, stop), Stopped);
  CHECK_THROWS_AS(interaction_model(paley_array(11), stop), Stopped);
}
