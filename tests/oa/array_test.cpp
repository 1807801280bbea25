#include "oasolve/array.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "oa/equal_runs.hpp"
#include "oa/io/formats/json_writer.hpp"
#include "oasolve/detail/exact.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

TEST_CASE("rows survive packing") {
  Random random(3);
  for (const int runs : {63, 64, 65, 200}) {
    const Array array = random_array(random, runs, {2, 5, 1, 3});
    const auto rows = array.rows();
    CHECK(Array::from_rows(rows) == array);
    CHECK(array.at(runs - 1, 1) == rows.back()[1]);
    const auto sorted = array.select_runs(array.sorted_order()).rows();
    CHECK(std::is_sorted(sorted.begin(), sorted.end()));
  }
  CHECK_THROWS_AS(Array::from_rows({{0, 1}, {0}}), InputError);
  CHECK_THROWS_AS(Array::from_rows({{-1}}), InputError);
}

TEST_CASE("equal runs are found wherever they stand") {
  const EqualRuns equal(Array::from_rows({{0, 2}, {1, 1}, {0, 2}, {0, 0}, {0, 2}, {1, 1}}));
  REQUIRE(equal.sets() == 3);
  CHECK(std::vector(equal[0].begin(), equal[0].end()) == std::vector{0, 2, 4});
  CHECK(equal.swaps() == 12);
}

TEST_CASE("numbers are read and rounded exactly") {
  CHECK(parse_rational("13.75") == Rational(55, 4));
  CHECK(parse_rational("9968/784") == Rational(89, 7));
  CHECK(parse_rational("010") == Rational(10));
  for (const char* bad : {"", ".", "1/0", "-1", "1e3", "1.2.3", "1/2/3", " 1"}) CHECK_FALSE(parse_rational(bad));
  CHECK(decimal(Rational(89, 7), 2) == "12.71");
  CHECK(decimal(Rational(1, 200), 2) == "0.01");
  CHECK(decimal(Rational(100), 2) == "100");
  CHECK(decimal(Rational(0), 0) == "0");
}

TEST_CASE("levels are refused only when a product of t of them does not divide the runs") {
  CHECK_THROWS_WITH(Family::make(30, 2, {2}),
                    "strength 2 with 2 levels needs a multiple of 4 runs; 30 is not one (try 28 or 32)");
  CHECK_THROWS_WITH(Family::make(120, 2, {6, 5, 4, 3}),
                    "columns 1 and 4 have 6 and 3 levels, and their product 18 does not divide 120 runs, as strength "
                    "2 needs (try 360 runs)");
  CHECK(Family::make(18, 2, parse_levels("3^7,2")).columns() == 8);
  CHECK(Family::make(18, 2, parse_levels("3^3,2^2"), 4).columns() == 4);
  CHECK(Family::make(12, 2, {2}, 500).columns() == 500);
  CHECK(Family::make(20, 2, {2}).columns() == 20);
  CHECK(Family::make(32, 3, {2}).columns() == 17);
  for (const char* bad : {"", "2,", "1", "2^0", "2^x", "2^99999999999", "300", "2^1001"}) {
    CHECK_THROWS_AS(parse_levels(bad), InputError);
  }
  CHECK(levels_text(parse_levels("3, 2,2^3,3")) == "3,2^4,3");
}

TEST_CASE("JSON keeps large integers and escapes text") {
  JsonWriter json;
  json.begin_object().field("a\"", "\n\xff\xc3\xa9").gwp_fields({BigInt(1) << 70, 1}, 2).end_object();
  CHECK(json.take() ==
        "{\"a\\\"\":\"\\u000a\\ufffd\xc3\xa9\",\"scaled_gwp\":[1180591620717411303424,1],"
        "\"gwp\":[295147905179352825856,0.25]}");
}
