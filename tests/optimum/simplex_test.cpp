#include "optimum/bounds/simplex.hpp"

#include <random>

#include <doctest/doctest.h>

using namespace oasolve;

namespace {

/// In the plane, the least value over all crossings of two limits that break no limit.
std::optional<Rational> least_at_corners(const std::vector<Simplex::Form>& limits, const Simplex::Form& objective) {
  std::optional<Rational> least;
  for (const Simplex::Form& a : limits) {
    for (const Simplex::Form& b : limits) {
      const BigInt determinant = a[1] * b[2] - a[2] * b[1];
      if (determinant <= 0) continue;
      const BigInt x = a[2] * b[0] - a[0] * b[2];
      const BigInt y = a[0] * b[1] - a[1] * b[0];
      const auto at = [&](const Simplex::Form& form) -> Rational {
        return Rational(form[0] * determinant + form[1] * x + form[2] * y) / determinant;
      };
      if (std::any_of(limits.begin(), limits.end(), [&](const Simplex::Form& form) { return at(form) < 0; })) continue;
      if (!least || at(objective) < *least) least = at(objective);
    }
  }
  return least;
}

}  // namespace

TEST_CASE("the simplex method minimises one objective after another") {
  // x + y <= 4 and x - y <= 1. First -2x - 2y, then 3 + 2y.
  const Stop stop;
  WorkBudget budget{stop};
  Simplex program(2, 4, {{1, -1, 1}});
  CHECK(program.minimise({0, -2, -2}, budget) == -8);
  Simplex exact = program;
  exact.keep_minima();
  CHECK(exact.minimise({3, 0, 2}, budget) == 6);
  Simplex raised = program;
  REQUIRE(raised.require({3, -2, -2}, false, budget) == -3);
  raised.keep_minima();
  CHECK(raised.minimise({3, 0, 2}, budget) == Rational(7, 2));
  CHECK(raised.value_of({0, 1, 0}) == Rational(5, 4));
  CHECK_FALSE(program.require({-1, -2, -2}, false, budget));
}

TEST_CASE("the simplex method agrees with a look at every corner") {
  std::mt19937 random(18);
  const auto number = [&](int from, int to) { return from + static_cast<int>(random() % (to - from + 1)); };
  const auto form = [&] { return Simplex::Form{number(-4, 12), number(-4, 4), number(-4, 4)}; };
  const Stop stop;
  WorkBudget budget{stop};
  int solved = 0;
  for (int trial = 0; trial < 400; ++trial) {
    std::vector<Simplex::Form> limits{form(), form()};
    Simplex program(2, 6, limits);
    limits.insert(limits.end(), {{0, 1, 0}, {0, 0, 1}, {6, -1, -1}});
    if (trial % 4 == 0) {
      const Simplex::Form line = form();
      limits.insert(limits.end(), {line, {-line[0], -line[1], -line[2]}});
      if (!program.equate(line, budget)) {
        CHECK_FALSE(least_at_corners(limits, line));
        continue;
      }
    }
    for (int round = 0; round < 3; ++round) {
      const Simplex::Form objective = form();
      std::optional<Rational> least = program.minimise(objective, budget);
      REQUIRE(least == least_at_corners(limits, objective));
      if (!least) break;
      least = program.require(limits.emplace_back(form()), true, budget);
      REQUIRE(least == least_at_corners(limits, objective));
      if (!least) break;
      ++solved;
    }
  }
  CHECK(solved > 200);
}

TEST_CASE("the simplex method ends when its work is used up") {
  const Stop stop;
  WorkBudget budget{stop, 10};
  CHECK_THROWS_AS(Simplex(2, 4, {}).minimise({0, -1, -1}, budget), Stopped);
}
