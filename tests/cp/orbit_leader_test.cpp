#include "cp/branchers/orbit_leader.hpp"

#include <algorithm>
#include <set>

#include <doctest/doctest.h>

#include "cp/cell_solver.hpp"
#include "cp/problem.hpp"
#include "symmetry/array_symmetry.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;

namespace {

using Entries = std::vector<Level>;

constexpr std::size_t any_width = SIZE_MAX;

/// A solve that never starts again.
LeaderLimits of_width(std::size_t width) { return {.width = width, .full_width = width}; }

Array extended_by(Array array, int levels, const Entries& entries) {
  array.append_entries(levels, entries);
  return array;
}

/// The columns that the cell solver visits, in its order.
std::vector<Entries> visited_columns(const Problem& problem, const Array& parent, SymmetryBreaking symmetry,
                                     const LeaderLimits& limits) {
  SolverStatistics statistics;
  statistics.propagators.resize(1 + problem.others().size());
  const Family& family = problem.family();
  CellSolver solver({parent, family.levels[parent.columns()], family.strength, problem.orthogonality(),
                     problem.others(), symmetry, statistics},
                    limits);
  std::vector<Entries> found;
  const std::vector<Permutation> h = ArraySymmetry(parent, {}, Labelling::none).run_generators();
  CHECK(solver.solve(h, ColumnSolver::no_node_limit, Stop(), [&](Column column) {
    unpack(column, found.emplace_back(parent.runs()));
    return true;
  }));
  return found;
}

/// nauty tells the orbits apart, by the children.
Array orbit_of(const Array& parent, int levels, const Entries& entries) {
  const Array child = extended_by(parent, levels, entries);
  return relabel(child, ArraySymmetry(child, colouring_with_last_marked(child), Labelling::canonical).canonical());
}

std::vector<Entries> least_of_each_orbit(const Array& parent, int levels, std::vector<Entries> columns) {
  std::sort(columns.begin(), columns.end());
  std::set<Array> seen;
  std::vector<Entries> least;
  for (const Entries& entries : columns) {
    if (seen.insert(orbit_of(parent, levels, entries)).second) least.push_back(entries);
  }
  return least;
}

/// Grows arrays at random, with their labels shuffled at each step. Of all columns that come out without symmetry
/// breaking, the least of each orbit must be kept at any width, and no other one if the width has no limit. A solve
/// that starts again with the runs in another order must meet every orbit.
void check_leaders(const Family& family, int walks, std::vector<std::string> constraints = {}) {
  CAPTURE(family.runs);
  CAPTURE(family.strength);
  constraints.emplace_back("orthogonality=cells");
  const Problem problem(family, Registry::standard(), constraints);
  test::Random random(family.runs + family.strength);
  std::size_t spared = 0;
  for (int walk = 0; walk < walks; ++walk) {
    for (Array parent = family.root(); parent.columns() < family.columns();) {
      CAPTURE(parent.columns());
      const int levels = family.levels[parent.columns()];
      const std::vector<Entries> all = visited_columns(problem, parent, SymmetryBreaking::none, {});
      const std::vector<Entries> least = least_of_each_orbit(parent, levels, all);
      CHECK(visited_columns(problem, parent, SymmetryBreaking::orbital, of_width(any_width)) == least);
      for (const std::size_t width : {0, 5, 40}) {
        const std::vector<Entries> some = visited_columns(problem, parent, SymmetryBreaking::orbital, of_width(width));
        CHECK(std::ranges::adjacent_find(some, std::greater_equal()) == some.end());
        CHECK(std::ranges::includes(some, least));
        CHECK(std::ranges::includes(all, some));
      }
      if (all.empty()) break;
      std::vector<Entries> reordered = visited_columns(problem, parent, SymmetryBreaking::orbital,
                                                       {.width = 0, .columns = 1, .group = 2, .full_width = any_width});
      std::ranges::sort(reordered);
      reordered.erase(std::unique(reordered.begin(), reordered.end()), reordered.end());
      CHECK(std::ranges::includes(all, reordered));
      CHECK(least_of_each_orbit(parent, levels, reordered).size() == least.size());
      spared += all.size() - least.size();
      const Entries& column = least[test::draw(random, 0, static_cast<int>(least.size()) - 1)];
      const Array child = test::shuffled(random, extended_by(parent, levels, column));
      parent = child.select_runs(child.sorted_order());
    }
  }
  CHECK(spared > 0);
}

}  // namespace

TEST_CASE("the least column of each orbit is kept, with two levels") {
  check_leaders(Family::make(10, 1, {2}, 5), 4);
  check_leaders(Family::make(12, 2, {2}), 2);
  check_leaders(Family::make(16, 2, {2}), 4);
  check_leaders(Family::make(20, 2, {2}), 2);
  check_leaders(Family::make(24, 3, {2}), 2);
  check_leaders(Family::make(32, 3, {2}), 2);
  check_leaders(Family::make(68, 2, {2}, 4), 1);
  check_leaders(Family::make(96, 4, {2}), 1);
}

TEST_CASE("the least column of each orbit is kept, with more levels and mixed ones") {
  check_leaders(Family::make(9, 1, {3}, 4), 4);
  check_leaders(Family::make(8, 1, {4}, 4), 3);
  check_leaders(Family::make(18, 2, {3}), 3);
  check_leaders(Family::make(16, 2, {4}), 2);
  check_leaders(Family::make(27, 3, {3}), 1);
  check_leaders(Family::make(12, 2, {2, 2, 3, 2}), 3);
  check_leaders(Family::make(16, 2, {2, 4, 2, 4, 2, 4}), 3);
  check_leaders(Family::make(24, 2, {2, 2, 6}), 1);
  check_leaders(Family::make(24, 3, {3, 2, 2, 2, 2}), 2);
}

TEST_CASE("the least column of each orbit is kept beside other constraints") {
  check_leaders(Family::make(20, 2, {2}), 2, {"min-j"});
  check_leaders(Family::make(16, 2, {2}, 8), 2, {"bound=A3=4@8"});
  check_leaders(Family::make(20, 2, {2}, 7), 2, {"max-j3=4"});
  check_leaders(Family::make(24, 2, {2}, 8), 2, {"fold-over"});
}

TEST_CASE("no orbit is lost with more levels than a comparison can name") {
  const Family family = Family::make(20, 1, {2, 10});
  const Problem ten(family, Registry::standard(), {"orthogonality=cells"});
  const Array parent = family.root();
  const std::vector<Entries> all = visited_columns(ten, parent, SymmetryBreaking::none, {});
  const std::vector<Entries> some = visited_columns(ten, parent, SymmetryBreaking::orbital, of_width(1000));
  CHECK(std::ranges::includes(some, least_of_each_orbit(parent, 10, all)));
  CHECK(some.size() < all.size());
}

TEST_CASE("a huge group leaves one column of each orbit, beside those of the first attempt") {
  const Problem problem(Family::make(36, 2, {6}, 3), Registry::standard(), {"orthogonality=cells"});
  const Array parent = problem.family().root();
  const std::vector<Entries> found = visited_columns(problem, parent, SymmetryBreaking::orbital, {.columns = 2});
  constexpr std::size_t types = 17;  // Of the Latin squares of order 6 (McKay, Meynert and Myrvold 2007).
  CHECK(found.size() == 2 + types);
  CHECK(least_of_each_orbit(parent, 6, found).size() == types);
}

TEST_CASE("the least column of each orbit is kept, for many more parents" * doctest::test_suite("slow")) {
  check_leaders(Family::make(12, 1, {2}, 6), 30);
  check_leaders(Family::make(12, 1, {3, 2, 3}), 10);
  check_leaders(Family::make(10, 1, {2, 5, 5}), 10);
  check_leaders(Family::make(24, 2, {2}), 3);
  check_leaders(Family::make(40, 3, {2}), 5);
  check_leaders(Family::make(25, 2, {5}), 2);
  check_leaders(Family::make(54, 3, {3}), 1);
  check_leaders(Family::make(24, 2, {2, 2, 3, 4, 2, 2}), 3);
  check_leaders(Family::make(48, 3, {4, 3, 2, 2, 2, 2}), 3);
}
