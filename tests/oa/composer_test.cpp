#include "oa/construct/composer/composer.hpp"

#include <array>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/linear/regular.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"
#include "oa/construct/schemes/latin_pair.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/run_bounds.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"
#include "oasolve/statistics.hpp"

using namespace oasolve;

namespace {

bool has_strength(const Array& array, int strength) {
  return check::has_strength(array.rows(), array.levels(), std::min(strength, array.columns()));
}

struct Known {
  int runs;
  const char* levels;
  int strength = 2;
};

void check_composed(const std::vector<Known>& arrays) {
  for (const Known& known : arrays) {
    CAPTURE(known.runs);
    const std::string text = known.levels;
    CAPTURE(text);
    const std::vector<int> levels = parse_levels(text);
    Composer composer;
    const bool can = composer.can_make(known.runs, levels, known.strength);
    CHECK(can);
    if (!can) continue;
    const Array array = composer.make(known.runs, levels, known.strength);
    CHECK(array.runs() == known.runs);
    CHECK(array.levels() == levels);
    CHECK(has_strength(array, known.strength));
  }
}

}  // namespace

TEST_CASE("a developed difference scheme is orthogonal, also to the column of its rows") {
  for (const auto& size : std::vector<std::array<int, 3>>{
           {6, 2, 2},   {12, 2, 12}, {5, 3, 1}, {6, 3, 6},   {12, 3, 12}, {15, 3, 9},  {18, 3, 18},
           {21, 3, 12}, {36, 3, 36}, {8, 4, 8}, {12, 4, 12}, {20, 4, 10}, {48, 4, 48}, {10, 5, 10},
           {15, 5, 8},  {20, 5, 20}, {6, 6, 2}, {12, 6, 6},  {72, 6, 12}, {14, 7, 14}, {18, 9, 18}}) {
    const int rows = size[0];
    const int levels = size[1];
    CAPTURE(rows);
    CAPTURE(levels);
    Array array = developed_scheme(rows, levels);
    CHECK(array.columns() == size[2]);
    CHECK(scheme_columns(rows, levels) == size[2]);
    append_tabulated(array, 1, rows, [&](int run, int) { return run / levels; });
    CHECK(has_strength(array, 2));
  }
}

TEST_CASE("there are two orthogonal Latin squares of each order from 10 to 194 that is twice an odd number") {
  for (int order = 10; order <= 194; order += 4) CHECK(has_latin_pair(order));
  for (const int order : {10, 14, 22, 34, 50}) {
    REQUIRE(has_latin_pair(order));
    const Array array = latin_pair(order);
    CHECK(array.levels() == std::vector(4, order));
    CHECK(has_strength(array, 2));
  }
  CHECK(!has_latin_pair(6));
}

TEST_CASE("grouping columns undoes the replacement of one") {
  const Array large = rao_hamming(4, 2);
  const Array split = replaced(large, 1, rao_hamming(2, 2));
  CHECK(split.levels() == std::vector{4, 2, 2, 2, 4, 4, 4});
  CHECK(has_strength(split, 2));
  CHECK(grouped(split, std::array{1, 2}).entries(0) == large.entries(1));
  CHECK_THROWS_WITH_AS(replaced(large, 1, rao_hamming(3, 2)), doctest::Contains("as many runs, not 9"), InputError);
}

TEST_CASE("the usual mixed arrays are composed") {
  check_composed({{12, "3,2^4"},       {12, "6,2^2"},     {16, "4^3,2^6"},     {16, "8,2^8"},      {18, "2,3^7"},
                  {18, "6,3^6"},       {20, "5,2^8"},     {24, "4,2^20"},      {24, "3,2^16"},     {24, "6,2^14"},
                  {24, "3,4,2^13"},    {24, "6,4,2^11"},  {28, "7,2^12"},      {32, "2,4^9"},      {32, "8,4^8"},
                  {32, "4^5,2^16"},    {36, "2^11,3^12"}, {36, "3^13,2^4"},    {36, "6,3^12,2^2"}, {36, "4,3^13"},
                  {36, "6^3"},         {40, "5,4,2^25"},  {45, "5,3^10"},      {48, "3,4^13"},     {48, "4^12,2^11"},
                  {48, "8,2^40"},      {50, "2,5^11"},    {54, "2,3^25"},      {60, "3,5,2^12"},   {64, "4^20,2^3"},
                  {64, "8^3,4^7,2^9"}, {72, "6^7"},       {100, "10^4"},       {100, "10^3,5,2"},  {100, "4,5^21"},
                  {144, "12^4"},       {156, "2^75"},     {360, "2,2,3,3,4,5"}});
}

TEST_CASE("arrays of higher strength are composed") {
  check_composed({{24, "2^12", 3},
                  {32, "4,2^7", 3},
                  {48, "6,2^7", 3},
                  {48, "3,2^8", 3},
                  {64, "4^5,2", 3},
                  {64, "4^2,2^10", 3},
                  {81, "3^10", 3},
                  {216, "6^4", 3},
                  {16, "2^5", 4},
                  {64, "2^8", 4},
                  {96, "2^6", 4},
                  {128, "2^15", 4},
                  {243, "3^11", 4}});
}

TEST_CASE("the best known codes are composed" * doctest::test_suite("slow")) {
  check_composed({{243, "3^20", 3},
                  {256, "4^17", 3},
                  {256, "2^19", 4},
                  {512, "2^22", 4},
                  {1024, "2^31", 4},
                  {1024, "4^11", 4},
                  {512, "2^20", 5},
                  {729, "3^12", 5},
                  {2048, "2^23", 6}});
}

TEST_CASE("whatever is composed has its strength, with its spare columns too") {
  RandomGenerator random(1, 0);
  Composer composer;
  int made = 0;
  for (int round = 0; round < 150; ++round) {
    constexpr std::array usual{2, 2, 2, 2, 3, 3, 4, 4, 5, 6, 8};
    const std::array kinds{usual[random.below(usual.size())], usual[random.below(usual.size())], 2};
    std::vector<int> levels(random.between(1, 9));
    for (int& count : levels) count = kinds[random.below(kinds.size())];
    const int strength = random.one_in(4) ? random.between(1, 4) : 2;
    const BigInt runs = run_step(levels, strength) * random.between(1, 6);
    if (runs > 300 || !composer.can_make(runs.get_si(), levels, strength)) continue;
    CAPTURE(levels_text(levels));
    const Array array = composer.make_with_spares(runs.get_si(), levels, strength);
    CHECK(array.runs() == runs);
    CHECK(has_strength(array, strength));
    CHECK(drawn(array, levels, random).levels() == levels);
    ++made;
  }
  CHECK(made > 60);
}

TEST_CASE("regular fractions have the patterns of minimum aberration") {
  struct Case {
    int runs, columns;
    std::array<int, 3> from_a3;
  };
  // From the catalog of Chen, Sun and Wu (1993).
  for (const Case& one : {Case{16, 9, {4, 14, 8}}, Case{32, 9, {0, 6, 8}}, Case{64, 12, {0, 6, 24}}}) {
    const Array array = best_regular_fraction(one.runs, std::vector(one.columns, 2));
    const ScaledGwp pattern = check::scaled_gwp(array.rows(), array.levels());
    for (int i = 0; i < 3; ++i) CHECK(pattern[i + 2] == one.from_a3[i] * one.runs * one.runs);
  }
  CHECK(!regular_fraction(128, std::vector(12, 2), 4));
}

TEST_CASE("the pattern of a long mixed array is that of the checker") {
  const Array array = Composer().make(72, parse_levels("2,3^3,4,2,6"), 2);
  CHECK(scaled_gwp(array) == check::scaled_gwp(array.rows(), array.levels()));
}
