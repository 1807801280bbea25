#include "search/heuristics/portfolio/array_search.hpp"

#include <numeric>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/subsets.hpp"
#include "search/heuristics/exchange/cooling.hpp"
#include "search/heuristics/portfolio/moves.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

ScaledGwp pattern_by_checker(const Array& array) { return check::scaled_gwp(array.rows(), array.levels()); }

Annealer::Entries first_entries(const Array& array, std::size_t count) {
  Annealer::Entries entries;
  for (const BigInt& entry : pattern_by_checker(array)) entries.push_back(entry.get_si());
  entries.resize(count);
  return entries;
}

FoundArray best_of(SearchGoal goal, const SearchEffort& effort) {
  const Family family = goal.family;
  ArraySearch search(std::move(goal));
  search.run(effort);
  REQUIRE(search.best());
  const FoundArray& best = *search.best();
  CHECK(best.array.levels() == family.levels);
  CHECK(pattern_by_checker(best.array) == best.pattern);
  CHECK(strength(best.pattern) >= family.strength);
  return best;
}

/// The largest |J| of three columns, and how many sets have it.
std::pair<int, int> worst_triples(const Array& array) {
  std::pair<int, int> worst;
  for_each_subset(array.columns(), 3, [&](std::span<const int> columns) {
    const int j = std::abs(j_characteristic(array, columns));
    if (j > worst.first) worst = {j, 0};
    if (j == worst.first) ++worst.second;
  });
  return worst;
}

}  // namespace

TEST_CASE("the annealer follows the entries of the checker, with narrow lanes and with wide ones") {
  Random random(1);
  for (int round = 0; round < 24; ++round) {
    std::vector<int> levels(draw(random, 5, 7));
    for (int& count : levels) count = draw(random, 2, round % 3 == 0 ? 2 : 5);
    const Array start = random_array(random, draw(random, 10, 40), levels);
    Annealer::Entries weights(draw(random, 2, 5));
    for (std::int64_t& weight : weights) weight = draw(random, 1, 3) * (round % 2 == 0 ? 1 : 1000);
    CAPTURE(round);
    REQUIRE(Annealer::can_take(start.runs(), levels, weights));
    const std::unique_ptr<Annealer> annealer = Annealer::make(start, weights);
    RandomGenerator generator(1, round);
    const auto energy = [&] {
      return std::inner_product(weights.begin(), weights.end(), annealer->entries().begin(), 0L);
    };
    for (int visit = 0; visit < 12; ++visit) {
      const bool frozen = visit % 2 == 1;
      const std::int64_t before = energy();
      annealer->visit(draw(random, 0, start.columns() - 1), weights, frozen ? 0 : 300.0 * weights.back(), generator);
      if (frozen) CHECK(energy() <= before);
      CHECK(annealer->least_entries() <= annealer->entries());
    }
    CHECK(annealer->array() != start);
    CHECK(annealer->entries() == first_entries(annealer->array(), weights.size()));
    CHECK(annealer->least_entries() == first_entries(annealer->least_array(), weights.size()));
  }
}

TEST_CASE("the annealer refuses weights that would not fit") {
  const std::vector<int> levels(200, 16);
  CHECK(Annealer::can_take(512, levels, {1, 4, 1}));
  CHECK_FALSE(Annealer::can_take(512, levels, {1, 4, 4, 1}));
}

TEST_CASE("cooling makes a random array orthogonal, and leaves fixed columns alone") {
  RandomGenerator random(1, 0);
  const Stop never_stop;
  Array start = Array::full_factorial(24, std::vector{4, 3});
  for (std::vector<Level> entries = Array::full_factorial(24, std::vector{2}).entries(0); start.columns() < 6;) {
    random.shuffle(entries);
    start.append_entries(2, entries);
  }
  REQUIRE(strength(start) == 1);
  const Cooled cooled =
      cool(start, {.weights = {4, 4, 1}, .target = {0, 0}, .work = 2e6, .fixed_columns = 2}, random, never_stop)
          .value();
  CHECK(check::has_strength(cooled.array.rows(), start.levels(), 2));
  CHECK(cooled.array.project(std::vector{0, 1}) == start.project(std::vector{0, 1}));
}

TEST_CASE("each move by itself offers only arrays of the goal") {
  const SearchGoal goal{.family = {24, 2, {3, 2, 2, 2, 2, 2}}};
  const FoundArray first = best_of(goal, {.any_array = true, .threads = 1});
  const Preference preference;
  Stock stock(goal);
  const Stop never_stop;
  const SearchState state{.elite = {std::make_shared<const Candidate>(Candidate{first.array, first.pattern})}};
  int offers = 0;
  for (const Move& move : all_moves()) {
    Trial trial{goal, preference, stock, state, {1, RandomGenerator(1, 0), never_stop}, 2e6};
    move.run(trial);
    CHECK(trial.spent > 0);
    if (!trial.found) continue;
    ++offers;
    CHECK(check::has_strength(trial.found->array.rows(), goal.family.levels, 2));
    CHECK(pattern_by_checker(trial.found->array) == trial.found->pattern);
  }
  CHECK(offers >= 7);
}

TEST_CASE("the search gives one array on any number of threads, and one pattern in any order of the levels") {
  const SearchGoal goal{.family = {36, 2, parse_levels("3^3,2^4")}, .seed = 5};
  const FoundArray alone = best_of(goal, {.work = 4e7, .threads = 1});
  CHECK(alone.start > 0);
  CHECK(best_of(goal, {.work = 4e7, .threads = 3}).array == alone.array);
  CHECK(best_of({.family = {36, 2, parse_levels("2,3,2^2,3^2,2")}, .seed = 5}, {.work = 4e7}).pattern == alone.pattern);
}

TEST_CASE("the search finds a higher strength than was asked for") {
  CHECK(strength(best_of({.family = {40, 2, parse_levels("5,2^6")}}, {.work = 1e8}).pattern) == 3);
}

TEST_CASE("the search orders the later entries too, and ends at the lower bound") {
  for (const auto& [runs, columns] : {std::pair{24, 7}, {24, 13}, {28, 7}}) {
    const ScaledGwp published = reference_gma(runs, columns, "2").value();
    const SearchGoal goal{.family = {runs, 2, std::vector(columns, 2)}, .lower_bound = published};
    CHECK(best_of(goal, {.work = 2e9, .work_on_ties = 1e6}).pattern == published);
  }
}

TEST_CASE("among equal patterns the search takes the least aliasing") {
  const Array regular = rao_hamming(2, 5);
  const Family family{32, 2, regular.levels()};
  REQUIRE(worst_triples(regular) == std::pair{32, 155});
  const FoundArray best = best_of({.family = family, .lower_bound = scaled_gwp(regular), .given = {regular}}, {});
  CHECK(best.pattern == scaled_gwp(regular));
  const auto [j, sets] = worst_triples(best.array);
  CHECK(j == 8);
  CHECK(worst_aliasing(best.array, 2, Stop()) == WorstAliasing{3.75, sets});
}

TEST_CASE("the criterion of resolution gives up aberration for less aliasing") {
  const Family family{32, 2, std::vector(20, 2)};
  const FoundArray by_pattern = best_of({.family = family}, {.work = 3e7});
  const FoundArray by_resolution =
      best_of({.family = family, .criterion = Criterion::named("resolution").value()}, {.work = 3e7});
  CHECK(by_pattern.pattern < by_resolution.pattern);
  CHECK(worst_triples(by_resolution.array).first < worst_triples(by_pattern.array).first);
}

TEST_CASE("below strength 2 the search keeps each column as even as the runs allow") {
  const FoundArray best = best_of({.family = {11, 0, {3, 2, 2, 4}}}, {.work = 1e7});
  for (int column = 0; column < 4; ++column) {
    const std::vector<Level> entries = best.array.entries(column);
    const int levels = best.array.levels(column);
    for (int level = 0; level < levels; ++level)
      CHECK(std::abs(levels * std::ranges::count(entries, level) - 11) < levels);
  }
}

TEST_CASE("a search for an array that does not exist ends with its work, and a stop ends any search") {
  ArraySearch search({.family = {18, 2, std::vector(8, 3)}});
  search.run({.work = 2e7});
  CHECK_FALSE(search.best());
  const Stop soon(nullptr, 0.05);
  search.run({.stop = &soon});
  CHECK_FALSE(search.best());
}
