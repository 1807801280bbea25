#include "optimum/bounds/delsarte.hpp"

#include "catalog/catalog.hpp"
#include "optimum/bounds/distance_program.hpp"
#include "tests/search/classes.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;

namespace {

ScaledGwp bound_for(int runs, std::string_view levels) { return delsarte_bound(runs, parse_levels(levels), Stop()); }

}  // namespace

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

TEST_CASE("the distances that can occur are those of the projector") {
  const auto possible = [](int runs, int columns, int strength) {
    std::vector<int> distances;
    for (int distance = 0; distance <= columns; ++distance) {
      if (distance_can_occur(runs, std::vector<LevelGroup>{{2, columns}}, strength, std::vector{distance})) {
        distances.push_back(distance);
      }
    }
    return distances;
  };
  CHECK(possible(12, 11, 2) == std::vector{6});
  CHECK(possible(28, 23, 2) == std::vector{10, 11, 12, 13, 14});
  CHECK(possible(24, 10, 3) == std::vector{4, 5, 6, 10});
  CHECK(possible(4, 3, 1) == std::vector{0, 1, 2, 3});
}

TEST_CASE("arrays near saturation meet the bound") {
  for (const auto& [runs, levels] : {std::pair(32, "2^25"), {48, "2^40"}, {27, "3^11"}, {36, "3^12,2^10"}}) {
    CHECK(bound_for(runs, levels) == find_in_catalog(runs, parse_levels(levels)).value().pattern);
  }
}

TEST_CASE("branching reaches optima that the linear program misses") {
  for (const auto& [runs, levels] : {std::pair(12, "3,2^4"), {20, "5,2^4"}, {36, "6,2^3"}}) {
    const ScaledGwp best = find_in_catalog(runs, parse_levels(levels)).value().pattern;
    CHECK(delsarte_bound(runs, parse_levels(levels), Stop(), 0) < best);
    CHECK(bound_for(runs, levels) == best);
  }
}

TEST_CASE("more work never lowers the bound, and the same work gives the same bound") {
  for (const auto& [runs, levels] : {std::pair(48, "2^28"), {36, "3^4,2^8"}}) {
    const ScaledGwp first = delsarte_bound(runs, parse_levels(levels), Stop(), 0);
    ScaledGwp last = first;
    for (const double work : {1e4, 1e5, 1e6, 3e6}) {
      const ScaledGwp bound = delsarte_bound(runs, parse_levels(levels), Stop(), work);
      CHECK(bound >= last);
      CHECK(bound == delsarte_bound(runs, parse_levels(levels), Stop(), work));
      last = bound;
    }
    CHECK(last > first);
  }
}

TEST_CASE("no entry of the catalog is below the bound, and those that cite it meet it" * doctest::test_suite("slow")) {
  for (const int runs : catalog_runs()) {
    for (const CatalogEntry& entry : catalog_entries(runs)) {
      CAPTURE(runs);
      CAPTURE(levels_text(entry.array.levels()));
      const ScaledGwp bound = delsarte_bound(runs, entry.array.levels(), Stop());
      CHECK(bound <= entry.pattern);
      if (entry.proved && entry.route == "delsarte") CHECK(bound == entry.pattern);
    }
  }
}
