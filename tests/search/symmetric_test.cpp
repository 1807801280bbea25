#include <numeric>
#include <set>

#include <doctest/doctest.h>

#include "oa/check/symmetry.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"
#include "search/symmetric/defect.hpp"
#include "search/symmetric/orbit_list.hpp"
#include "search/symmetric/orbit_model.hpp"
#include "search/symmetric/random_group.hpp"
#include "search/symmetric/symmetric_search.hpp"

namespace oasolve::symmetric {
namespace {

Frame some_frame(const Goal& goal, RandomGenerator& random) {
  std::int64_t work = 0;
  while (true) {
    if (std::optional<Frame> frame = draw_frame(goal, random.below(2), nullptr, random, work)) return *frame;
  }
}

/// Null if the draw fails.
std::shared_ptr<const OrbitSpace> some_space(const Frame& frame, int levels, int max_length, RandomGenerator& random) {
  const FiniteGroup& group = *frame.group;
  const Subgroup& stabiliser = *group.whole().below[random.below(group.whole().below.size())];
  if (group.order > max_length * stabiliser.order()) return nullptr;
  return OrbitSpace::make(frame,
                          {levels, &stabiliser, draw_stabilisers(stabiliser, levels, group.trivial(), 50, random),
                           OrbitSpace::has_small_cells(frame, levels) && random.one_in(2)});
}

Array array_of(const Frame& frame, const std::vector<MovingOrbit>& orbits) {
  Array array = frame.columns;
  for (const MovingOrbit& orbit : orbits) orbit.orbit().append_to(array);
  return array;
}

/// N²(A_1 + ... + A_t) by the checker, times the least common multiple of 1 to t.
std::int64_t checked_defect(const Array& array, int strength) {
  const std::vector<BigInt> pattern = check::scaled_gwp(array.rows(), array.levels());
  std::int64_t sum = 0;
  std::int64_t scale = 1;
  for (std::int64_t order = 1; order <= strength; ++order) {
    sum += order <= array.columns() ? pattern[order - 1].get_si() : 0;
    scale = std::lcm(scale, order);
  }
  return scale * sum;
}

bool keeps_strength(const Array& array, int strength) {
  return check::has_strength(array.rows(), array.levels(), std::min(strength, array.columns()));
}

bool has_its_group(const Outcome& outcome) {
  const check::Rows rows = outcome.array.rows();
  std::set<int> columns;
  for (const std::vector<int>& orbit : outcome.symmetry.column_orbits) {
    columns.insert(orbit.begin(), orbit.end());
    for (const Permutation& images : outcome.symmetry.generators) {
      if (!check::maps_to_themselves(rows, orbit, images)) return false;
    }
  }
  const int order = Action::generated_by(outcome.symmetry.generators, outcome.array.runs()).first.order;
  return std::ssize(columns) == outcome.array.columns() && order == outcome.symmetry.order;
}

Permutation rotation(int runs, int length) {
  Permutation images(runs);
  for (int run = 0; run < runs; ++run) {
    images[run] = run < runs / length * length ? run / length * length + (run + 1) % length : run;
  }
  return images;
}

}  // namespace

TEST_CASE("drawn groups are groups, with the level group as a normal subgroup") {
  RandomGenerator random(1, 0);
  std::set<std::string> names;
  for (int draw = 0; draw < 150; ++draw) {
    const GroupTable normal = level_group(1 + draw % 6);
    const std::optional<GroupTable> table = draw_group(normal, 6, 24, {12, 7}, random);
    if (!table) continue;
    const FiniteGroup group(*table);
    names.insert(group.name);
    bool associative = true;
    for (int a = 0; a < group.order; ++a) {
      for (int b = 0; b < group.order; ++b) {
        for (const int c : group.generators) {
          associative = associative && group.times(group.times(a, b), c) == group.times(a, group.times(b, c));
        }
      }
    }
    CHECK(associative);
    CHECK(group.whole().order() == group.order);
    const Subgroup* listed = group.find((1U << normal.order) - 1);
    REQUIRE(listed != nullptr);
    CHECK(group.is_normal(*listed));
  }
  CHECK(names.contains("Z3 : Z2"));
  CHECK(names.size() > 30);
}

TEST_CASE("permutations generate their group, with all its subgroups") {
  const auto [table, action] = Action::generated_by({{1, 2, 3, 0}, {1, 0, 2, 3}}, 4);
  const FiniteGroup group(table);
  CHECK(group.order == 24);
  CHECK(group.whole().below.size() == 30);
  for (int a = 0; a < 24; ++a) {
    for (int b = 0; b < 24; ++b) CHECK(action(group.times(a, b), a % 4) == action(a, action(b, a % 4)));
  }
  CHECK_THROWS_AS(Action::generated_by({rotation(7, 7), {1, 0, 2, 3, 4, 5, 6}}, 7), InputError);
}

TEST_CASE("the defect and its change by a move are those of the checker's pattern") {
  RandomGenerator random(2, 0);
  for (int draw = 0; draw < 60; ++draw) {
    const int runs = draw % 10 == 9 ? 72 : 24;
    const int strength = 1 + draw % 4;
    const Frame frame = some_frame({runs, 2, draw % 3 == 0 ? std::vector{6, 4, 2} : std::vector{4, 3, 2}}, random);
    std::vector<MovingOrbit> orbits;
    while (orbits.size() < 3) {
      const auto space = some_space(frame, random.between(2, 3), 4, random);
      if (space == nullptr) continue;
      orbits.emplace_back(Orbit{space, space->random_values(random)});
      if (orbits.size() > 1 || !keeps_strength(frame.columns, strength)) continue;
      CHECK(Defect(frame, orbits, strength).with_last() == checked_defect(array_of(frame, orbits), strength));
    }
    Defect defect(frame, orbits, strength);
    std::int64_t now = checked_defect(array_of(frame, orbits), strength);
    for (int step = 0; step < 4; ++step) {
      MovingOrbit& orbit = orbits[step % 3];
      if (orbit.moves() == 0) continue;
      const int move = random.below(orbit.moves());
      const std::int64_t* sums = defect.by_lane(step % 3);
      now += (sums[move] - sums[orbit.moves()]) * orbit.space().length;
      orbit.make(move);
      defect.update(step % 3);
      CHECK(now == checked_defect(array_of(frame, orbits), strength));
    }
  }
}

TEST_CASE("the model lists just the orbits that brute force finds, and a list keeps those that have the strength") {
  RandomGenerator random(3, 0);
  const Stop stop;
  int solutions = 0;
  for (int draw = 0; draw < 60;) {
    const int strength = 2 + draw % 2;
    const int levels = strength == 2 && draw % 4 == 0 ? 3 : 2;
    const Frame frame = some_frame({levels == 3 ? 18 : 12, strength, {3, 2, 2}}, random);
    const auto space = some_space(frame, levels, 3, random);
    if (space == nullptr || space->starts.back() > 15) continue;
    ++draw;
    std::set<std::vector<int>> expected;
    OrbitList list(frame.columns, strength);
    Effort effort{random, stop};
    std::vector<int> values(space->starts.begin(), space->starts.end() - 1);
    for (int variable = 0; variable < space->variables();) {
      Array array = frame.columns;
      Orbit{space, values}.append_to(array);
      const bool whole = keeps_strength(array, strength);
      while (array.columns() > frame.columns.columns() + 1) array.remove_last();
      if (keeps_strength(array, strength)) {
        expected.insert(values);
        CHECK(OrbitList(frame.columns, strength).add(space, values, false, effort) == whole);
        list.add(space, values, false, effort);
        CHECK(!list.add(space, values, false, effort));
      }
      for (variable = 0; variable < space->variables() && ++values[variable] == space->starts[variable + 1];) {
        values[variable] = space->starts[variable];
        ++variable;
      }
    }
    std::set<std::vector<int>> found;
    CHECK(solve_orbit_model(frame.columns, strength, *space, 100000, effort,
                            [&](const std::vector<int>& solution) { found.insert(solution); }));
    CHECK(found == expected);
    solutions += static_cast<int>(found.size());

    Array array = frame.columns;
    for (const Orbit& orbit : list.choose(6, true, 1000000, effort).orbits) orbit.append_to(array);
    CHECK(keeps_strength(array, strength));
    CHECK((array.columns() > frame.columns.columns()) == (list.size() > 0));
  }
  CHECK(solutions > 100);
}

TEST_CASE("each method finds arrays of any levels and strength, which have their group" * doctest::test_suite("slow")) {
  struct Case {
    int runs;
    const char* levels;
    int strength;
  };
  for (const OrbitMethod method : {OrbitMethod::both, OrbitMethod::tabu, OrbitMethod::model}) {
    for (const auto& [runs, levels, strength] :
         {Case{12, "2^11", 2}, Case{12, "2^2,3,2^2", 2}, Case{18, "3^6,6", 2}, Case{16, "4^5", 2}, Case{20, "2^8,5", 2},
          Case{24, "2^12", 3}, Case{27, "3^4", 3}, Case{32, "2^6", 5}, Case{6, "2,3^4,6", 1}}) {
      const Goal goal{runs, strength, parse_levels(levels)};
      INFO(goal.runs, " runs, ", levels_text(goal.levels), ", method ", static_cast<int>(method));
      const Outcome outcome = find_array(goal, {.method = method, .max_starts = 2000});
      REQUIRE(outcome.supplied == std::ssize(goal.levels));
      CHECK(std::equal(goal.levels.begin(), goal.levels.end(), outcome.array.levels().begin()));
      CHECK(keeps_strength(outcome.array, strength));
      CHECK(has_its_group(outcome));
    }
  }
}

TEST_CASE("a given group is kept as it is, and its orbits hold no spare column") {
  const Goal goal{.runs = 20, .levels = std::vector(19, 2), .generators = {rotation(20, 19)}};
  const Outcome outcome = find_array(goal, {.max_starts = 500});
  CHECK(outcome.array.columns() == 19);
  CHECK(outcome.symmetry.generators == goal.generators);
  CHECK(has_its_group(outcome));
  // Every orbit has 19 columns.
  CHECK(find_array({.runs = 20, .levels = std::vector(18, 2), .generators = goal.generators}, {.max_starts = 20})
            .supplied == 0);
}

TEST_CASE("the array depends on the seed and not on the threads, and its starts repeat it") {
  const Goal goal{28, 2, parse_levels("7,2^11")};
  const Outcome one = find_array(goal, {.seed = 2});
  CHECK(one.starts > 1);
  CHECK(find_array(goal, {.seed = 2, .threads = 2}).array == one.array);
  CHECK(find_array(goal, {.seed = 2, .max_starts = one.starts}).array == one.array);
  CHECK(find_array(goal, {.seed = 2, .max_starts = one.starts - 1}).supplied < one.supplied);
  CHECK(find_array(goal, {.seed = 3}).array != one.array);
}

}  // namespace oasolve::symmetric
