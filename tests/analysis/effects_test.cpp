#include "analysis/effects.hpp"

#include <cmath>

#include <doctest/doctest.h>

#include "analysis/interaction_model.hpp"
#include "oa/check/checker.hpp"
#include "oa/construct/composer/constructed_arrays.hpp"
#include "oasolve/statistics.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

EffectAliasing aliasing_of(const Array& array) { return effect_aliasing(array, std::nullopt, Stop()); }

}  // namespace

TEST_CASE("with two levels and strength 2, the aliasing of two effects is |J| / N of their columns") {
  const Array array = paley_array(19).project(std::vector{0, 1, 2, 3, 5, 8});
  const EffectAliasing found = aliasing_of(array);
  REQUIRE(found.matrix.size() == 21);
  for (std::size_t a = 0; a < 21; ++a) {
    for (std::size_t b = 0; b < 21; ++b) {
      std::vector<int> columns;
      for (const Effect& effect : {found.effects[a], found.effects[b]}) {
        columns.push_back(effect.first);
        if (!effect.is_main()) columns.push_back(effect.second);
      }
      CHECK(found.matrix[a][b] == doctest::Approx(std::abs(j_characteristic(array, columns)) / 20.0));
    }
  }
}

TEST_CASE("with any levels, the squared correlations of main effects with interactions sum to three times A3") {
  for (const auto& [runs, levels] : {std::pair{18, 3}, {27, 3}, {16, 4}, {25, 5}}) {
    const Array array = constructed_arrays(runs, levels).at(0).project(std::vector{0, 1, 2, 3});
    const EffectAliasing found = aliasing_of(array);
    double sum = 0;
    for (int main = 0; main < 4; ++main) {
      for (int other = 4; other < 10; ++other) sum += std::pow(found.matrix[main][other], 2) * (array.levels(0) - 1);
    }
    CHECK(sum * runs * runs == doctest::Approx(3 * check::scaled_gwp(array.rows(), array.levels())[2].get_d()));
  }
}

TEST_CASE("the rank of the full model is the exact one, also without orthogonality") {
  Random random(5);
  for (int trial = 0; trial < 60; ++trial) {
    const Array array = random_array(random, draw(random, 4, 30), std::vector(draw(random, 1, 7), 2));
    CHECK(aliasing_of(array).full_rank == interaction_model(array, Stop()).rank);
  }
}

TEST_CASE("a repeated column is its twin's rival, and their interaction does not exist") {
  const EffectAliasing found = aliasing_of(Array::full_factorial(6, std::vector{3, 2}).project(std::vector{0, 1, 0}));
  CHECK(found.effects[0].main.effect == 2);
  CHECK(found.effects[0].main.aliasing == 1);
  CHECK(found.effects[1].main.effect == -1);
  CHECK(found.effects[4].parameters == 4);
  CHECK(found.effects[4].freedom == 0);
  CHECK(found.main_rank == 4);
  CHECK(found.full_rank == 6);
}

TEST_CASE("blocks have no interactions") {
  const Array array = Array::from_rows({{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}});
  const EffectAliasing found = effect_aliasing(array, 0, Stop());
  REQUIRE(found.effects.size() == 4);
  CHECK(found.effects[0].interaction.aliasing == 1);
  CHECK(found.effects[1].interaction.effect == -1);
}

TEST_CASE("of a large array only a part is compared, and the work can be stopped") {
  Random random(1);
  const EffectAliasing found = aliasing_of(random_array(random, 8, std::vector(300, 2)));
  CHECK(found.columns == max_covered_columns);
  CHECK(!found.among_interactions);
  CHECK(found.matrix.empty());
  Stop stop;
  stop.request();
  CHECK_THROWS_AS(effect_aliasing(paley_array(7), std::nullopt, stop), Stopped);
}
