#include <bit>
#include <map>
#include <numeric>

#include <doctest/doctest.h>

#include "analysis/effects.hpp"
#include "catalog/catalog.hpp"
#include "design/aliases/aliases.hpp"
#include "design/aliases/level_order.hpp"
#include "design/augment/new_column.hpp"
#include "design/check.hpp"
#include "design/factors/factors.hpp"
#include "design/fractions/placement.hpp"
#include "oa/check/checker.hpp"
#include "oa/construct/derived.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"

using namespace oasolve;

namespace {

/// Straight from the definitions. The blocks and the whole plots are the points below their number.
bool meets_restrictions(const std::vector<int>& points, const DesignSpec& spec, const Restrictions& restrictions) {
  std::map<int, int> effects;
  for (int a = 0; a < spec.factors(); ++a) {
    if (points[a] < spec.blocks || (points[a] < restrictions.plots) != restrictions.is_hard(a)) return false;
    if (++effects[points[a]] > 1) return false;
  }
  bool fits = true;
  for_each_subset(spec.factors(), 2, [&](std::span<const int> pair) {
    const int sum = points[pair[0]] ^ points[pair[1]];
    fits = fits && (spec.strength == 2 || std::ranges::count(points, sum) == 0);
    ++effects[sum];
  });
  return fits && std::ranges::all_of(restrictions.clear, [&](const Interaction& pair) {
           const int sum = points[pair.first] ^ points[pair.second];
           return effects[sum] == 1 && sum >= spec.blocks;
         });
}

std::vector<int> words_by_length(const std::vector<int>& points) {
  std::vector<int> words(points.size() + 1);
  for (unsigned set = 1; set < 1U << points.size(); ++set) {
    int sum = 0;
    for (std::size_t factor = 0; factor < points.size(); ++factor) sum ^= (set >> factor & 1) != 0 ? points[factor] : 0;
    words[std::popcount(set)] += sum == 0 ? 1 : 0;
  }
  return words;
}

/// Tries every point for every factor. Empty if none fits.
std::vector<int> fewest_words(const DesignSpec& spec, const Restrictions& restrictions, int runs) {
  std::vector<int> least;
  std::vector<int> points(spec.factors(), 1);
  // Without blocks and whole plots, all pairs of points are alike.
  const std::size_t fixed = spec.blocks == 1 && restrictions.plots == 1 ? 2 : 0;
  if (fixed > 0) points[1] = 2;
  for (std::size_t place = fixed; place < points.size();) {
    if (meets_restrictions(points, spec, restrictions)) {
      const std::vector<int> words = words_by_length(points);
      if (least.empty() || words < least) least = words;
    }
    for (place = fixed; place < points.size() && ++points[place] == runs; ++place) points[place] = 1;
  }
  return least;
}

void check_placements(int runs, int factors, bool divided, int cases) {
  RandomGenerator random(runs, factors);
  int found = 0;
  for (int round = 0; round < cases; ++round) {
    const DesignSpec spec{std::vector(factors, 2), random.between(2, 3), divided ? random.between(1, 2) : 1};
    Restrictions restrictions{.regular = true};
    for_each_subset(factors, 2, [&](std::span<const int> pair) {
      if (random.one_in(2 + round % 8)) restrictions.clear.emplace_back(pair[0], pair[1]);
    });
    if (divided && random.one_in(2)) {
      restrictions.hard = random.one_in(2) ? std::vector{1} : std::vector{0, 2};
      restrictions.plots = 4;
    }
    CAPTURE(round);
    const Placement placed = place_factors(spec, restrictions, runs, 1e8, Stop());
    CHECK(placed.complete);
    CHECK((placed.fraction ? words_by_length(placed.fraction->points) : std::vector<int>()) ==
          fewest_words(spec, restrictions, runs));
    if (!placed.fraction) continue;
    ++found;
    CHECK(meets_restrictions(placed.fraction->points, spec, restrictions));
    CHECK_NOTHROW(check_restrictions(design_of(*placed.fraction, DesignSource::search, Stop()), restrictions, Stop()));
  }
  CHECK(found > 0);
  CHECK(found < cases);
}

Array catalog_array(int runs, const std::string& levels) {
  return find_in_catalog(runs, parse_levels(levels)).value().array;
}

}  // namespace

TEST_CASE("the placement of factors agrees with trying every point") { check_placements(8, 4, true, 24); }

TEST_CASE("so it does in 16 runs" * doctest::test_suite("slow")) {
  check_placements(16, 6, false, 24);
  check_placements(16, 5, true, 20);
}

TEST_CASE("the check refuses an interaction that is not clear, and whole plots that are none") {
  Design design = design_of({.runs = 8, .points = {1, 2, 4, 3}, .plots = {1, 2}}, DesignSource::search, Stop());
  CHECK_NOTHROW(check_restrictions(design, {.clear = {{0, 2}}, .hard = {0, 1, 3}}, Stop()));
  CHECK_THROWS_AS(check_restrictions(design, {.clear = {{0, 1}}}, Stop()), CheckError);
  CHECK_THROWS_AS(check_restrictions(design, {.hard = {0, 1}}, Stop()), CheckError);
  CHECK_THROWS_AS(check_restrictions(design, {.hard = {0, 1, 2, 3}}, Stop()), CheckError);
  design = design_of({.runs = 8, .points = {1, 2, 4}, .blocks = {3}}, DesignSource::search, Stop());
  CHECK_THROWS_AS(check_restrictions(design, {.clear = {{0, 1}}}, Stop()), CheckError);
}

TEST_CASE("the largest aliases are those of the heat map") {
  for (const Array& array : {catalog_array(20, "2^8"), catalog_array(18, "2,3^5"), catalog_array(24, "4,2^6")}) {
    const Aliases aliases = aliases_of(array, strength(array), Stop());
    const EffectAliasing map = effect_aliasing(array, std::nullopt, Stop());
    REQUIRE(aliases.largest.size() == array.columns());
    for (int column = 0; column < array.columns(); ++column) {
      std::vector<double> values(map.matrix[column].begin() + array.columns(), map.matrix[column].end());
      std::erase(values, 0);
      std::sort(values.rbegin(), values.rend());
      const Aliases::Largest& largest = aliases.largest[column];
      REQUIRE(largest.entries.size() == std::min<std::size_t>(values.size(), 3));
      for (std::size_t place = 0; place < largest.entries.size(); ++place) {
        CHECK(largest.entries[place].aliasing == doctest::Approx(values[place]));
        const std::vector<int>& pair = largest.entries[place].effect.columns;
        const auto is_pair = [&](const Effect& effect) { return effect.first == pair[0] && effect.second == pair[1]; };
        CHECK(map.matrix[column][std::ranges::find_if(map.effects, is_pair) - map.effects.begin()] ==
              doctest::Approx(values[place]));
      }
      if (values.size() < 3) continue;
      CHECK(largest.more_as_large ==
            std::count_if(values.begin() + 3, values.end(), [&](double value) { return value > values[2] - 1e-9; }));
    }
  }
}

TEST_CASE("four numeric factors in 18 runs lose all linear aliasing, from any order of their levels") {
  const std::vector<NamedFactor> factors = default_factors(parse_levels("3^4"), false);
  RandomGenerator random(3, 0);
  const auto largest_sum = [](const Array& array) {
    int largest = 0;
    for_each_subset(4, 3, [&](std::span<const int> set) {
      int sum = 0;
      for (const std::vector<int>& row : array.rows()) sum += (row[set[0]] - 1) * (row[set[1]] - 1) * (row[set[2]] - 1);
      largest = std::max(largest, std::abs(sum));
    });
    return largest;
  };
  int before = 0;
  for (int round = 0; round < 10; ++round) {
    Array array = relabelled(catalog_array(18, "3^4"), random);
    const ScaledGwp pattern = scaled_gwp(array);
    before = std::max(before, largest_sum(array));
    CHECK(order_numeric_levels(array, factors, Stop()) == 0);
    CHECK(largest_sum(array) == 0);
    CHECK(scaled_gwp(array) == pattern);
  }
  CHECK(before > 0);
  Array array = catalog_array(18, "3^4");
  CHECK_FALSE(order_numeric_levels(array, std::vector<NamedFactor>(4, {"Tool", {"a", "b", "c"}}), Stop()).has_value());
}

TEST_CASE("a new column has the least aberration of all balanced columns") {
  RandomGenerator random(5, 0);
  for (const Array& wide : {catalog_array(12, "2^11"), catalog_array(12, "3,2^4"), catalog_array(8, "2^7")}) {
    for (int columns = 1; columns <= 4; ++columns) {
      const Array array = drawn(wide, std::span(wide.levels()).first(columns), random);
      ScaledGwp least;
      std::vector<Level> entries(array.runs());
      std::fill(entries.begin() + array.runs() / 2, entries.end(), 1);
      const auto pattern_with = [&](const std::vector<Level>& column) {
        Array wider = array;
        wider.append_entries(2, column);
        return scaled_gwp(wider);
      };
      do {
        if (const ScaledGwp pattern = pattern_with(entries); least.empty() || pattern < least) least = pattern;
      } while (std::next_permutation(entries.begin() + 1, entries.end()));
      RunGroups all(1, std::vector<int>(array.runs()));
      std::iota(all[0].begin(), all[0].end(), 0);
      const NewColumn found = best_new_column(array, strength(array), all, 2, {}, Stop());
      CHECK(pattern_with(found.entries) == least);
      CHECK(found.proved);
    }
  }
}
