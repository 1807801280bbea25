#include <algorithm>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oa/construct/composer/constructed_arrays.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"
#include "oasolve/registry.hpp"
#include "search/heuristics/backward/backward.hpp"
#include "search/heuristics/forward/forward.hpp"
#include "search/heuristics/forward/ranking.hpp"
#include "search/heuristics/forward/subproblems.hpp"
#include "search/heuristics/running_pattern.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

ScaledGwp checked_pattern(const Array& array) { return check::scaled_gwp(array.rows(), array.levels()); }

SplitColumn split(const Array& array, int column) { return {array.runs(), array.levels(column), array.column(column)}; }

Problem problem_of(const Family& family, const std::vector<std::string>& texts = {}) {
  return {family, Registry::standard(), texts};
}

/// Each record is an array of the family, with the pattern that it claims.
void check_records(const std::vector<FoundArray>& best_arrays, const Family& family) {
  for (const FoundArray& found : best_arrays) {
    const Array& array = found.array;
    CHECK(array.runs() == family.runs);
    CHECK(array.levels() == std::vector(family.levels.begin(), family.levels.begin() + array.columns()));
    CHECK(check::has_strength(array.rows(), array.levels(), family.strength));
    CHECK(found.pattern == checked_pattern(array));
  }
}

/// The least pattern of all projections.
ScaledGwp best_projection(const Array& source, int columns) {
  ScaledGwp best;
  for_each_subset(source.columns(), columns, [&](std::span<const int> chosen) {
    const ScaledGwp pattern = checked_pattern(source.project(chosen));
    if (best.empty() || pattern < best) best = pattern;
  });
  return best;
}

std::vector<FoundArray> search_backward(const Family& family, const SearchSettings& settings) {
  Sources sources(family);
  BestArrays best_arrays;
  oasolve::search_backward(sources, Projections::of(family), settings, best_arrays);
  return best_arrays.best();
}

std::vector<Array> arrays_of(const std::vector<FoundArray>& best_arrays) {
  std::vector<Array> arrays(best_arrays.size());
  std::transform(best_arrays.begin(), best_arrays.end(), arrays.begin(),
                 [](const FoundArray& found) { return found.array; });
  return arrays;
}

}  // namespace

TEST_CASE("the running pattern gives exact differences as columns come and go") {
  Random random(7);
  const Array source = random_array(random, 70, {2, 3, 2, 5, 4, 2, 3, 2, 2});
  std::vector<int> chosen{0, 1, 2, 3};
  RunningPattern pattern(source.runs(), 5);
  for (const int column : chosen) pattern.add(split(source, column));
  for (int step = 0; step < 20; ++step) {
    const int place = draw(random, 0, 3);
    const int newcomer = draw(random, 0, source.columns() - 1);
    const bool swapping = step % 2 == 0;
    Array before = source.project(chosen);
    if (swapping) {
      pattern.set_aside(split(source, chosen[place]));
      before = before.without(place);
    }
    Array after = before;
    after.append(source.levels(newcomer), source.column(newcomer));
    ScaledGwp lower = checked_pattern(before);
    lower.emplace_back(0);
    const ScaledGwp upper = checked_pattern(after);
    for (int order = 1; order <= draw(random, 2, after.columns()); ++order) {
      CHECK(upper[order - 1] - lower[order - 1] == pattern.gain(order, split(source, newcomer)));
    }
    if (step % 4 == 0) {
      pattern.add(split(source, newcomer));
      chosen[place] = newcomer;
    }
    pattern.put_back();
  }
  CHECK(RunningPattern::orders_that_fit(512, std::vector<int>(511, 2), 20) == 5);
}

TEST_CASE("the ranking keeps the columns that add the least") {
  Random random(8);
  RandomGenerator generator(1, 0);
  for (const int levels : {2, 3}) {
    const Family family = Family::make(36, 2, {levels});
    const Array parent = random_array(random, 36, std::vector<int>(5, levels));
    const Array others = random_array(random, 36, std::vector<int>(40, levels));
    ColumnList columns(36, levels);
    for (int column = 0; column < others.columns(); ++column) columns.push_back(others.column(column));
    const auto sorted_ranks = [&] {
      std::vector<ScaledGwp> ranks;
      for (std::size_t i = 0; i < columns.size(); ++i) {
        Array child = parent;
        child.append(levels, columns[i]);
        const ScaledGwp pattern = checked_pattern(child);
        ranks.emplace_back(pattern.begin() + 2, pattern.begin() + 5);
      }
      std::sort(ranks.begin(), ranks.end());
      return ranks;
    };
    std::vector<ScaledGwp> best = sorted_ranks();
    best.resize(9);
    Ranking(family, Problem(family).constraints()).keep_best(parent, columns, 9, Ranking::max_orders, generator);
    CHECK(sorted_ranks() == best);
  }
}

TEST_CASE("a tie between records goes to the earlier start") {
  const Array array = paley_array(7);
  int improvements = 0;
  BestArrays best_arrays([&](const FoundArray&) { ++improvements; });
  for (const auto& [entry, start] : {std::pair{5, 3}, {4, 9}, {4, 6}, {4, 8}, {5, 0}}) {
    best_arrays.offer({array, {entry}, static_cast<std::uint64_t>(start)});
  }
  CHECK(best_arrays.best().at(0).start == 6);
  CHECK(improvements == 2);
}

TEST_CASE("backward search finds the best projections of a mixed array, with any levels or with given ones") {
  const Array source = constructed_arrays(18, 3).front();
  Sources sources({source});
  BestArrays any;
  search_backward(sources, {}, {.starts = 30}, any);
  REQUIRE(any.best().size() == 6);
  for (const FoundArray& found : any.best()) CHECK(found.pattern == best_projection(source, found.array.columns()));

  const Family family = Family::make(18, 2, {3, 3, 3, 3, 2});
  const std::vector<FoundArray> given = search_backward(family, {.starts = 30});
  check_records(given, family);
  REQUIRE(given.size() == 3);
  CHECK(given[1].pattern == best_projection(source.without(7), 4));
}

TEST_CASE("a Hadamard matrix stands for its saturated arrays") {
  const Hadamard matrix = hadamard_matrix(12);
  Sources sources({matrix.entries()});
  BestArrays best_arrays;
  search_backward(sources, {}, {.starts = 10}, best_arrays);
  check_records(best_arrays.best(), Family::make(12, 2, {2}));
  REQUIRE(best_arrays.best().size() == 9);
  CHECK(best_arrays.best()[3].pattern == best_projection(matrix.saturated(), 6));
}

TEST_CASE("backward search records nothing below the strength") {
  const Family family = Family::make(32, 3, {2});
  const std::vector<FoundArray> best_arrays = search_backward(family, {.starts = 40});
  check_records(best_arrays, family);
  CHECK(best_arrays.back().array.columns() == 16);
  CHECK(Sources(Family::make(6, 1, {3}, 3)).max_columns({}) == 0);
}

TEST_CASE("backward search takes mixed levels from composed arrays") {
  for (const Family& family : {Family::make(48, 2, {2, 4, 4, 4, 4}), Family::make(36, 2, parse_levels("3^9,2^3"))}) {
    const std::vector<FoundArray> best_arrays = search_backward(family, {.starts = 4});
    check_records(best_arrays, family);
    CHECK(best_arrays.back().array.levels() == family.levels);
  }
}

TEST_CASE("the narrower regimes raise the strength, and end with minimal J") {
  const auto names = [](const Family& family, const std::vector<std::string>& texts = {}) {
    std::string text;
    for (const Problem& subproblem : subproblems_of(problem_of(family, texts))) {
      text += std::to_string(subproblem.family().strength) +
              (subproblem.constraints().back()->name() == "min-j" ? "j " : " ");
    }
    return text;
  };
  CHECK(names(Family::make(48, 2, {2})) == "2 3 4 4j ");
  CHECK(names(Family::make(16, 2, {2})) == "2 3 4 ");
  CHECK(names(Family::make(28, 2, {2}), {"min-j"}) == "2j ");
  CHECK(names(Family::make(18, 2, {3})) == "2 ");
  CHECK(names(Family::make(24, 2, {2, 2, 2, 3, 4})) == "2 3 4 ");
}

TEST_CASE("forward search finds the GMA arrays that enumeration finds") {
  struct Case {
    Family family;
    int columns;
    ScaledGwp pattern;
  };
  for (const auto& [family, columns, pattern] :
       std::vector<Case>{{Family::make(24, 2, {2}, 6), 6, {0, 0, 0, 960, 0, 0}},
                         {Family::make(18, 2, {3}), 6, {0, 0, 3240, 7290, 0, 2268}},
                         {Family::make(40, 3, {2}, 10), 10, {0, 0, 0, 13440, 18432, 7680, 0, 2880, 0, 1024}}}) {
    const std::vector<FoundArray> best_arrays = search_forward(problem_of(family), {.starts = 2});
    check_records(best_arrays, family);
    CHECK(best_arrays.at(columns - family.strength - 1).pattern == pattern);
  }
}

TEST_CASE("forward search keeps to the levels and the constraints, with either growth") {
  for (const Growth growth : {Growth::beam, Growth::plain}) {
    for (const auto& [family, texts] : std::vector<std::pair<Family, std::vector<std::string>>>{
             {Family::make(24, 2, {3, 2, 4, 2, 2, 2}), {}},
             {Family::make(8, 1, {2}, 5), {}},
             {Family::make(20, 2, {2}), {"min-j"}},
             {Family::make(20, 2, {2}, 10), {"min-j", "bound=A4=13.75@10"}},
             {Family::make(16, 2, {2}, 10), {"bound=A3=8@10"}}}) {
      const Problem problem = problem_of(family, texts);
      BestArrays best_arrays;
      search_forward(problem, {.starts = growth == Growth::beam ? 1U : 50U}, best_arrays, growth);
      REQUIRE(best_arrays.best().size() >= 4);
      check_records(best_arrays.best(), family);
      for (const FoundArray& found : best_arrays.best()) CHECK(problem.first_broken(found.array) == nullptr);
    }
  }
}

TEST_CASE("the seed and the starts decide the result, and the threads do not" * doctest::test_suite("slow")) {
  const Family family = Family::make(20, 2, {2}, 9);
  const auto forward = [&](const SearchSettings& settings) {
    return arrays_of(search_forward(problem_of(family), settings));
  };
  const std::vector<Array> grown = forward({.seed = 5, .starts = 3, .threads = 1});
  CHECK(grown == forward({.seed = 5, .starts = 3, .threads = 3}));
  CHECK(grown != forward({.seed = 6, .starts = 3, .threads = 1}));

  const auto backward = [&](const SearchSettings& settings) {
    return arrays_of(search_backward(Family::make(28, 2, {2}), settings));
  };
  const std::vector<Array> projected = backward({.seed = 5, .starts = 40, .threads = 1});
  CHECK(projected == backward({.seed = 5, .starts = 40, .threads = 4}));
  CHECK(projected != backward({.seed = 6, .starts = 40, .threads = 1}));
}

TEST_CASE("a search without a number of starts ends on request, and keeps its records") {
  const Family family = Family::make(36, 2, {2});
  for (const bool forward : {false, true}) {
    Stop stop;
    BestArrays best_arrays([&](const FoundArray& found) {
      if (found.array.columns() == 7) stop.request();
    });
    Sources sources(family);
    if (forward) search_forward(problem_of(family), {.stop = &stop}, best_arrays);
    if (!forward) search_backward(sources, Projections::of(family), {.stop = &stop}, best_arrays);
    CHECK(best_arrays.best().size() >= 5);
    check_records(best_arrays.best(), family);
  }
}
