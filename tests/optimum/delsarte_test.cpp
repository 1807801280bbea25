#include "optimum/bounds/delsarte.hpp"

#include "optimum/bounds/simplex.hpp"
#include "tests/search/classes.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;

namespace {

ScaledGwp bound_for(int runs, std::string_view levels) { return delsarte_bound(runs, parse_levels(levels), Stop()); }

}  // namespace

TEST_CASE("the simplex method minimises one objective after another") {
  // x + y <= 4 and x - y <= 1. First -2x - 2y, then 3 + 2y.
  Simplex program({{4, -1, -1}, {1, -1, 1}}, {{0, -2, -2}, {3, 0, 2}});
  CHECK(program.minimise(0, Stop()) == -8);
  Simplex exact = program;
  REQUIRE(exact.fix(0, -8, Stop()));
  CHECK(exact.minimise(1, Stop()) == 6);
  Simplex raised = program;
  REQUIRE(raised.fix(0, -3, Stop()));
  CHECK(raised.minimise(1, Stop()) == Rational(7, 2));
  CHECK_FALSE(program.fix(0, 1, Stop()));
}

TEST_CASE("the bound for 18 runs and six three-level columns is Xu's") {
  CHECK(bound_for(18, "3^6") == ScaledGwp{0, 0, 3240, 7290, 0, 2268});
}

TEST_CASE("saturated arrays and their fold-overs meet the bound") {
  CHECK(bound_for(24, "2^23") == test::reference_gma(24, 23, "2"));
  CHECK(bound_for(48, "2^24") == test::reference_gma(48, 24, "2"));
  CHECK(bound_for(81, "3^10") == test::reference_gma(81, 10, "3"));
}

TEST_CASE("the bound shows which strength is impossible") {
  CHECK(strength(bound_for(16, "2^8")) == 3);
  CHECK(strength(bound_for(16, "2^9")) == 2);
  CHECK(strength(bound_for(16, "2^16")) == 1);
  CHECK(strength(bound_for(30, "2^3")) == 1);
  CHECK(strength(bound_for(9, "2^3")) == 0);
}

TEST_CASE("no enumerated array is below the bound") {
  const std::vector<std::pair<int, std::string>> series{{8, "2"},        {12, "2"},       {16, "2"},     {20, "2^8"},
                                                        {18, "3"},       {16, "4"},       {18, "2,3^7"}, {12, "3,2^4"},
                                                        {16, "4^2,2^6"}, {24, "4,3,2^2"}, {28, "2^5"}};
  for (const auto& one : series) {
    const Family family = Family::make(one.first, 2, parse_levels(one.second));
    const test::Classes all(test::request_for(family));
    for (const ColumnCountTally& level : all.tally) {
      if (level.classes == 0) continue;
      CAPTURE(levels_text(level.best.array.levels()));
      CHECK(delsarte_bound(family.runs, level.best.array.levels(), Stop()) <= level.best.pattern);
    }
  }
}

TEST_CASE("a bound that is stopped or too large still has the entries that counting gives") {
  Stop stop;
  stop.request();
  CHECK(delsarte_bound(28, parse_levels("2^10"), stop) == ScaledGwp{0, 0, 120 * 16});
  CHECK(bound_for(36, "3^30,2^30").size() == 2);
  CHECK(strength(delsarte_bound(512, parse_levels("2^127"), stop)) == 3);
}
