#include <cmath>

#include <doctest/doctest.h>

#include "analysis/departure.hpp"
#include "cp/problem.hpp"
#include "design/check.hpp"
#include "design/fewest_runs.hpp"
#include "oa/check/checker.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"
#include "search/heuristics/exchange/exchange.hpp"
#include "search/heuristics/exchange/exchange_search.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

const Stop never;

DesignSearch search_in(Sizes& sizes) {
  static const SolverSetup setup;
  return {.sizes = sizes, .setup = setup, .stop = never, .work = 2e7};
}

ScaledGwp pattern_of(const Array& array) { return check::scaled_gwp(array.rows(), array.levels()); }

}  // namespace

TEST_CASE("the exchange keeps the words of the checker, as columns come and go") {
  Random random(1);
  for (int strength = 2; strength <= 3; ++strength) {
    Exchange exchange(random_array(random, 15, {2, 3, 5, 2, 4, 3}), strength);
    RandomGenerator generator(1, 0);
    for (int round = 0; round < 6; ++round) {
      const int column = draw(random, 0, 5);
      const int levels = exchange.array().levels(column);
      const Exchange::Score before = exchange.score();
      const std::vector<Level> entries = exchange.remove(column);
      exchange.add(levels, exchange.improved(levels, entries, Exchange::Aim::strength, 10, generator));
      const ScaledGwp pattern = pattern_of(exchange.array());
      CHECK(exchange.score().short_words == pattern[0] + pattern[1] + (strength == 3 ? pattern[2] : 0));
      CHECK(exchange.score().next_words == pattern[strength]);
      CHECK(exchange.score().short_words <= before.short_words);
    }
  }
}

TEST_CASE("the exchange grows an array that no construction gives") {
  const std::vector<int> levels = parse_levels("2^4,5,2^4");
  const Array array = grow_by_exchange(20, levels, 2, {1e9, never});
  CHECK(check::has_strength(array.rows(), levels, 2));
}

TEST_CASE("without the catalog, a design is called proved only if it has the published pattern") {
  int proved = 0;
  int open = 0;
  for (const auto& [runs, columns] : {std::pair{20, 6},
                                      {20, 9},
                                      {24, 7},
                                      {24, 12},
                                      {24, 14},
                                      {28, 5},
                                      {28, 7},
                                      {28, 11},
                                      {32, 8},
                                      {36, 6},
                                      {36, 8},
                                      {40, 9}}) {
    const std::optional<ScaledGwp> published = reference_gma(runs, columns, "2");
    if (!published) continue;
    Sizes sizes({.levels = std::vector(columns, 2), .use_catalog = false}, never);
    const Design design = design_with_runs(search_in(sizes), runs).design.value();
    CHECK(pattern_of(design.array) == design.pattern);
    CHECK((design.proved ? design.pattern == *published : design.pattern >= *published));
    ++(design.proved ? proved : open);
  }
  CHECK(proved > 0);
  CHECK(open > 0);
}

TEST_CASE("no size is ruled out that has a published array, and the first that has none is not reached") {
  for (const ReferenceSeries& series : reference_series()) {
    if (!series.options.empty() || series.runs > 64) continue;
    CAPTURE(series.runs);
    CAPTURE(series.levels);
    std::vector<int> levels = parse_levels(series.levels);
    if (levels.size() == 1) levels.resize(series.strength + series.classes.size(), int{levels[0]});
    const int widest =
        series.strength + std::count_if(series.classes.begin(), series.classes.end(), [](long n) { return n > 0; });
    Sizes sizes({{levels.begin(), levels.begin() + widest}, series.strength}, never);
    CHECK(first_open_size(search_in(sizes), series.runs, series.runs + 1) == series.runs);
    if (series.classes.back() != 0) continue;
    CHECK_FALSE(Sizes({{levels.begin(), levels.begin() + widest + 1}, series.strength}, never).reached(series.runs));
  }
}

TEST_CASE("random requests of up to 12 factors of 2 to 5 levels get an array" * doctest::test_suite("slow")) {
  Random random(1);
  for (int round = 0; round < 25; ++round) {
    DesignSpec spec;
    const int largest = draw(random, 3, 5);
    for (int factors = draw(random, 1, 12); factors > 0; --factors) spec.levels.push_back(draw(random, 2, largest));
    CAPTURE(levels_text(spec.levels));
    Sizes sizes(spec, never);
    const Design design = design_with_fewest_runs(search_in(sizes), 1).value();
    CHECK(check::has_strength(design.array.rows(), spec.levels, spec.factor_strength()));
  }
}

TEST_CASE("the last check finds one changed entry, and blocks that are not balanced") {
  check::Rows rows = paley_array(11).rows();
  const auto design_of = [&](int blocks) {
    return Design::of(Array::from_rows(rows), blocks, DesignSource::search, never);
  };
  Design design = design_of(2);
  CHECK_NOTHROW(check_design(design, 2, never));
  CHECK_THROWS_AS(check_design(design, 3, never), CheckError);
  const Blocks blocks = assign_blocks(design, 2, 1, 1, never);
  CHECK_NOTHROW(check_blocks(design.array, blocks, 1, 1, never));
  CHECK_THROWS_AS(check_blocks(design.array, {blocks[0], blocks[0]}, 1, 1, never), CheckError);
  design.blocks = design.array.entries(0);
  CHECK_THROWS_AS(check_blocks(design.array, assign_blocks(design, 2, 1, 1, never), 1, 1, never), CheckError);
  rows[3][4] ^= 1;
  CHECK_THROWS_AS(check_design(design_of(1), 2, never), CheckError);
}

TEST_CASE("the departure from orthogonality") {
  const Departure none = departure_of(Array::full_factorial(12, std::vector{3, 4}));
  CHECK(none.pairs == 0);
  CHECK(none.d_efficiency == doctest::Approx(1));
  // The correlation is 1/3, so X'X / N has the determinant 8/9.
  const Departure some = departure_of(Array::from_rows({{0, 0}, {0, 0}, {0, 1}, {1, 0}, {1, 1}, {1, 1}}));
  CHECK(some.pairs == 1);
  CHECK(some.worst_correlation == doctest::Approx(1.0 / 3));
  CHECK(some.d_efficiency == doctest::Approx(std::cbrt(8.0 / 9)));
}
