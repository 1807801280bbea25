#include "optimum/bounds/existence.hpp"

#include <doctest/doctest.h>

#include "oa/construct/composer/composer.hpp"
#include "oasolve/family.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;

namespace {

std::string reason(int runs, const char* levels, int strength = 2) {
  return why_impossible(runs, parse_levels(levels), strength).value_or("");
}

}  // namespace

TEST_CASE("a product of levels that does not divide the runs is named") {
  CHECK(reason(600, "6,5,4,3") ==
        "the 6 x 3 combinations of levels must occur equally often, and 18 does not divide 600");
  CHECK(reason(10, "2,3") == "3 levels must occur equally often, and 3 does not divide 10");
  CHECK(reason(12, "2^5", 3) ==
        "the 2 x 2 x 2 combinations of levels must occur equally often, and 8 does not divide 12");
  CHECK(reason(360, "6,5,4,3").empty());
  CHECK(reason(4, "2^2", 5).empty());
}

TEST_CASE("each bound forbids the first size past it, and not the last that exists") {
  CHECK(reason(12, "2^12") == "Rao's bound demands at least 13 runs");
  CHECK(reason(32, "2^8,4", 3) == "Rao's bound demands at least 36 runs");
  CHECK(reason(32, "2^7,4", 3).empty());
  CHECK(reason(54, "3^26") == "the bound of Bose and Bush allows at most 25 factors of 3 levels in 54 runs");
  CHECK(reason(54, "3^25,2").empty());
  CHECK(reason(32, "4^10") == "the bound of Bose and Bush allows at most 9 factors of 4 levels in 32 runs");
  CHECK(reason(50, "5^12") == "the bound of Bose and Bush allows at most 11 factors of 5 levels in 50 runs");
  CHECK(reason(125, "5^7", 3) == "Bush's bound allows at most 6 factors of 5 levels in 125 runs");
  CHECK(reason(81, "3^6", 4) == "Bush's bound allows at most 5 factors of 3 levels in 81 runs");
  CHECK(reason(64, "4^6", 3).empty());
  CHECK(reason(36, "6^4") == "Tarry's theorem on Latin squares allows at most 3 factors of 6 levels in 36 runs");
  CHECK(reason(100, "10^4").empty());
}

TEST_CASE("no array that has been enumerated or can be composed is called impossible") {
  for (const test::ReferenceSeries& series : test::reference_series()) {
    std::vector<int> levels = parse_levels(series.levels);
    levels.resize(series.strength + series.classes.size() - (series.classes.back() == 0 ? 1 : 0), int{levels.front()});
    CHECK(!why_impossible(series.runs, levels, series.strength));
  }
  Composer composer;
  for (const int count : {2, 3, 4, 5, 6, 7, 8, 9}) {
    for (int runs = count * count; runs <= 162; runs += count * count) {
      std::vector<int> levels(2, count);
      while (composer.can_make(runs, std::vector(levels.size() + 1, count), 2)) levels.push_back(count);
      CHECK(!why_impossible(runs, levels, 2));
    }
  }
}
