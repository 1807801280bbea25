#include <cmath>
#include <map>

#include <doctest/doctest.h>

#include "analysis/aliasing.hpp"
#include "analysis/capacity.hpp"
#include "analysis/interaction_model.hpp"
#include "analysis/word_types.hpp"
#include "oa/check/checker.hpp"
#include "oa/statistics/balance.hpp"
#include "oa/subsets.hpp"
#include "oasolve/statistics.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

using Effect = std::vector<Rational>;

Rational inner(const Effect& a, const Effect& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), Rational(0));
}

/// What is left of the effect beside an orthogonal basis, which it then joins. Gives its sum of squares.
Rational add_to_basis(Effect effect, std::vector<Effect>& basis) {
  for (const Effect& earlier : basis) {
    const Rational share = inner(effect, earlier) / inner(earlier, earlier);
    for (std::size_t i = 0; i < effect.size(); ++i) effect[i] -= share * earlier[i];
  }
  Rational squares = inner(effect, effect);
  if (squares != 0) basis.push_back(std::move(effect));
  return squares;
}

/// The columns of the model matrix for sets of `order` factors, from orthogonal polynomials, with their mean squares.
std::vector<std::pair<Effect, Rational>> polynomial_effects(const Array& array, int order) {
  std::vector<std::pair<Effect, Rational>> all;
  for_each_subset(array.columns(), order, [&](std::span<const int> set) {
    std::vector<std::pair<Effect, Rational>> products{{Effect(array.runs(), 1), 1}};
    for (const int column : set) {
      const int levels = array.levels(column);
      std::vector<Effect> polynomials;
      for (Effect power(levels, 1); std::ssize(polynomials) < levels;) {
        add_to_basis(power, polynomials);
        for (int level = 0; level < levels; ++level) power[level] *= level;
      }
      for (const auto& [earlier, mean_square] : std::exchange(products, {})) {
        for (const Effect& polynomial : std::span(polynomials).subspan(1)) {
          Effect& effect = products.emplace_back(earlier, mean_square * inner(polynomial, polynomial) / levels).first;
          for (int run = 0; run < array.runs(); ++run) effect[run] *= polynomial[array.at(run, column)];
        }
      }
    }
    all.insert(all.end(), products.begin(), products.end());
  });
  return all;
}

/// Gram–Schmidt in fractions. A diagonal entry of the inverse is 1 over what all other columns leave of its own.
InteractionModel model_by_definition(const Array& array) {
  std::vector<std::pair<Effect, Rational>> effects;
  for (const int order : {0, 2, 1}) {
    for (auto& effect : polynomial_effects(array, order)) effects.push_back(std::move(effect));
  }
  const std::size_t main_effects = polynomial_effects(array, 1).size();
  const auto mean_squares_left = [&] {
    std::vector<Effect> basis;
    std::vector<double> left;
    left.reserve(effects.size());
    for (const auto& [effect, mean_square] : effects) {
      left.push_back(Rational(add_to_basis(effect, basis) / mean_square / array.runs()).get_d());
    }
    return left;
  };
  const std::vector<double> left = mean_squares_left();
  InteractionModel model{std::ssize(left),
                         static_cast<int>(std::ssize(left) - std::count(left.begin(), left.end(), 0))};
  if (model.rank < model.parameters) return model;
  const auto mean_of_last = [&](std::size_t count) {
    const std::span<const double> last = std::span(left).last(count);
    return std::pow(std::accumulate(last.begin(), last.end(), 1.0, std::multiplies<>()),
                    1 / static_cast<double>(count));
  };
  model.d_efficiency = mean_of_last(left.size());
  model.ds_efficiency = mean_of_last(main_effects);
  double trace = 0;
  for (int turn = 0; turn < model.rank; ++turn) {
    std::rotate(effects.begin(), effects.begin() + 1, effects.end());
    trace += 1 / mean_squares_left().back();
  }
  model.a_efficiency = model.rank / trace;
  return model;
}

std::vector<int> random_levels(Random& random, int columns, int most) {
  std::vector<int> levels(columns);
  for (int& count : levels) count = draw(random, 2, most);
  return levels;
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

TEST_CASE("the worst aliasing of mixed arrays follows the definition, with few cells and with many") {
  Random random(3);
  for (const std::vector<int>& levels : {std::vector{2, 3, 2, 4}, {12, 12, 6}, {6, 2, 12, 3, 12}}) {
    for (const int runs : {12, 72, 144}) {
      Array array(runs);
      for (const int count : levels) {
        const Array balanced = shuffled(random, Array::full_factorial(runs, std::vector{count}));
        array.append(count, balanced.column(0));
      }
      std::map<double, std::int64_t> sets;
      for_each_subset(array.columns(), 2, [&](std::span<const int> set) {
        const Array pair = array.project(set);
        ++sets[check::scaled_gwp(pair.rows(), pair.levels())[1].get_d() / (std::ranges::min(pair.levels()) - 1)];
      });
      const WorstAliasing found = worst_aliasing(array, 1, Stop());
      CHECK(found.resolution == doctest::Approx(3 - std::sqrt(sets.rbegin()->first) / runs));
      CHECK(found.sets == sets.rbegin()->second);
    }
  }
}

TEST_CASE("rank and efficiencies agree with exact arithmetic, with more runs than parameters or fewer") {
  Random random(3);
  std::map<bool, int> full;
  for (int trial = 0; trial < 60; ++trial) {
    const int runs = trial == 0 ? 70 : draw(random, 2, trial < 40 ? 24 : 40);
    const Array array = random_array(
        random, runs,
        trial < 40 ? random_levels(random, draw(random, 1, 5), 2) : random_levels(random, draw(random, 1, 3), 4));
    const InteractionModel expected = model_by_definition(array);
    const InteractionModel model = interaction_model(array, Stop());
    CHECK(model.parameters == expected.parameters);
    CHECK(model.rank == expected.rank);
    CHECK(model.d_efficiency == doctest::Approx(expected.d_efficiency));
    CHECK(model.ds_efficiency == doctest::Approx(expected.ds_efficiency));
    CHECK(model.a_efficiency == doctest::Approx(expected.a_efficiency));
    full[array.two_level()] += model.rank == model.parameters ? 1 : 0;
  }
  CHECK((full[true] > 5 && full[true] < 40));
  CHECK(full[false] > 2);
}

TEST_CASE("the capacities are the means over all projections, one by one") {
  Random random(5);
  int fractional = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Array array = random_array(random, draw(random, 8, 30), random_levels(random, 6, 2 + trial % 3));
    const ProjectionCapacity capacity = projection_capacity(array, 6, Stop());
    for (int columns = 1; columns <= 6; ++columns) {
      double estimable = 0;
      double efficiencies = 0;
      for_each_subset(6, columns, [&](std::span<const int> set) {
        const InteractionModel model = interaction_model(array.project(set), Stop());
        estimable += model.rank == model.parameters ? 1 : 0;
        efficiencies += model.d_efficiency;
      });
      const double sets = count_subsets(6, columns);
      CHECK(capacity.estimation.at(columns - 1) == estimable / sets);
      CHECK(capacity.information.at(columns - 1) == doctest::Approx(efficiencies / sets));
      fractional += estimable > 0 && estimable < sets ? 1 : 0;
    }
  }
  CHECK(fractional > 10);
}

TEST_CASE("a type of word has what the checker finds in the sets of columns with its levels") {
  Random random(6);
  for (int trial = 0; trial < 10; ++trial) {
    const Array array = random_array(random, draw(random, 4, 20), random_levels(random, 5, 4));
    std::map<std::vector<int>, BigInt> expected;
    for (int order = 1; order <= 5; ++order) {
      for_each_subset(5, order, [&](std::span<const int> set) {
        const Array part = array.project(set);
        std::vector<int> levels = part.levels();
        std::sort(levels.rbegin(), levels.rend());
        expected[levels] += check::scaled_gwp(part.rows(), part.levels()).back();
      });
    }
    const std::vector<WordType> types = word_types(array, Stop());
    CHECK(types.size() == expected.size());
    for (const WordType& type : types) CHECK(type.scaled == expected.at(type.levels));
  }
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
  CHECK_THROWS_AS(projection_capacity(paley_array(11), 4, stop), Stopped);
}
