#include "cp/lattice_solver.hpp"

#include <algorithm>
#include <set>

#include <doctest/doctest.h>

#include "cp/solver_choice.hpp"
#include "symmetry/array_symmetry.hpp"
#include "symmetry/group.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;

namespace {

using Columns = std::vector<std::vector<Word>>;

/// One parent of a family, to be solved by either route.
struct Step {
  Family family;
  std::vector<std::string> others;
  Array parent = family.root();

  [[nodiscard]] int levels() const { return family.levels[parent.columns()]; }

  [[nodiscard]] Problem problem(const std::string& route, SymmetryBreaking symmetry = SymmetryBreaking::none) const {
    std::vector<std::string> texts = others;
    texts.push_back("orthogonality=" + route);
    Problem result(family, Registry::standard(), texts);
    result.set_symmetry(symmetry);
    return result;
  }

  [[nodiscard]] Group h() const { return Group(ArraySymmetry(parent, {}, Labelling::none).run_generators()); }

  [[nodiscard]] Array child(Column column) const {
    Array array = parent;
    array.append(levels(), column);
    return array;
  }

  /// Every ordered column.
  [[nodiscard]] Columns all(const std::string& route) const {
    Columns found;
    SolverStatistics statistics;
    const Problem posed = problem(route);
    make_column_solver(posed, parent, levels(), statistics)
        ->solve({}, ColumnSolver::no_node_limit, Stop(), [&](Column column) {
          found.emplace_back(column.begin(), column.end());
          return true;
        });
    std::sort(found.begin(), found.end());
    return found;
  }

  /// At least one from each orbit, but no more than `most`.
  [[nodiscard]] Columns split(const SplitLimits& limits, std::size_t most = SIZE_MAX, const Stop& stop = Stop()) const {
    const Problem posed = problem("lattice");
    SolverStatistics statistics;
    statistics.propagators.resize(1 + others.size());
    LatticeSolver solver({parent, levels(), family.strength, posed.orthogonality(), posed.others(),
                          SymmetryBreaking::orbital, statistics},
                         std::make_unique<lattice::PreparedLattice>(parent, family.strength, levels()), limits);
    Columns found;
    const auto take = [&](Column column) {
      found.emplace_back(column.begin(), column.end());
      return found.size() < most;
    };
    const bool exhausted = solver.solve(h().generators(), ColumnSolver::no_node_limit, stop, take);
    CHECK(exhausted == (found.size() < most));
    CHECK(statistics.solutions == found.size());
    std::sort(found.begin(), found.end());
    return found;
  }

  [[nodiscard]] std::set<Array> orbits(const Columns& columns) const {
    std::set<Array> forms;
    for (const std::vector<Word>& column : columns) {
      const Array array = child(column);
      forms.insert(
          relabel(array, ArraySymmetry(array, colouring_with_last_marked(array), Labelling::canonical).canonical()));
    }
    return forms;
  }
};

/// Grows arrays at random. On each parent the two routes must find the same columns, and each way of splitting must
/// find some of those, none twice, and meet every orbit.
void compare_routes(const Family& family, int walks, const std::vector<std::string>& others = {}) {
  CAPTURE(family.runs);
  test::Random random(family.runs);
  std::size_t columns = 0;
  for (int walk = 0; walk < walks; ++walk) {
    for (Step step{family, others}; step.parent.columns() < family.columns();) {
      CAPTURE(step.parent.columns());
      const Columns all = step.all("cells");
      CHECK(step.all("lattice") == all);
      const std::set<Array> orbits = step.orbits(all);
      for (const SplitLimits& limits : {SplitLimits{}, SplitLimits{0, 0, 3}, SplitLimits{20, 2, 1}}) {
        const Columns some = step.split(limits);
        CHECK(std::includes(all.begin(), all.end(), some.begin(), some.end()));
        CHECK(step.orbits(some) == orbits);
      }
      if (all.empty()) break;
      columns += all.size();
      const Array grown = step.child(all[test::draw(random, 0, static_cast<int>(all.size()) - 1)]);
      step.parent = grown.select_runs(grown.sorted_order());
    }
  }
  CHECK(columns > 0);
}

}  // namespace

TEST_CASE("both routes find the same columns with two levels") {
  compare_routes(Family::make(12, 1, {2}, 4), 2);
  compare_routes(Family::make(16, 2, {2}), 3);
  compare_routes(Family::make(20, 2, {2}), 2);
  compare_routes(Family::make(40, 3, {2}, 9), 2);
  compare_routes(Family::make(96, 4, {2}), 3);
}

TEST_CASE("both routes find the same columns with more levels, and mixed ones") {
  compare_routes(Family::make(18, 2, {3}), 2);
  compare_routes(Family::make(16, 2, {4}), 2);
  compare_routes(Family::make(25, 2, {5}), 2);
  compare_routes(Family::make(12, 2, {2, 2, 3, 2}), 3);
  compare_routes(Family::make(16, 2, {2, 4, 2, 4, 2, 4}), 3);
  compare_routes(Family::make(24, 2, {2, 2, 6}), 1);
  compare_routes(Family::make(48, 3, {4, 3, 2, 2, 2, 2}), 2);
}

TEST_CASE("both routes find the same columns beside other constraints") {
  compare_routes(Family::make(20, 2, {2}), 2, {"min-j"});
  compare_routes(Family::make(16, 2, {2}, 8), 2, {"bound=A3=4@8"});
}

TEST_CASE("both routes find the same long columns" * doctest::test_suite("slow")) {
  compare_routes(Family::make(54, 3, {3}), 2);
  compare_routes(Family::make(112, 4, {2}), 3);
  compare_routes(Family::make(128, 5, {2}), 3);
  compare_routes(Family::make(320, 6, {2}, 8), 2);
  compare_routes(Family::make(512, 7, {2}, 9), 2);
}

TEST_CASE("symmetry saves most columns of a factorial") {
  Step step{Family::make(32, 2, {2}, 6), {}, Array::full_factorial(32, std::vector<int>(5, 2))};
  const Columns by_leader = step.split({.nodes = 1e30});
  const Columns by_stages = step.split({.nodes = 1e3});
  CHECK(step.orbits(by_leader) == step.orbits(by_stages));
  constexpr std::size_t labelled = 807980;  // The 1-resilient Boolean functions of five variables.
  CHECK(by_leader.size() < labelled / 50);
  CHECK(by_stages.size() < labelled / 50);
}

TEST_CASE("a split solve ends when asked") {
  const Step step{Family::make(128, 4, {2}, 8), {}, Array::full_factorial(128, std::vector<int>(7, 2))};
  const Columns first = step.split({}, 3);
  CHECK(first.size() == 3);
  for (const auto& column : first) CHECK(step.problem("cells").orthogonality().holds(step.child(column)));
  SolverStatistics statistics;
  const Problem problem = step.problem("lattice", SymmetryBreaking::orbital);
  for (const Group& h : {step.h(), Group()}) {
    const auto solver = make_column_solver(problem, step.parent, 2, statistics);
    CHECK(!solver->solve(h.generators(), 2000, Stop(), [](Column) { return true; }));
  }
  CHECK(statistics.nodes <= 4000);
  Stop stop;
  stop.request();
  CHECK_THROWS_AS((void)step.split({}, SIZE_MAX, stop), Stopped);
}

TEST_CASE("a lattice that is out of range is split, or left to the cells") {
  const Step step{Family::make(512, 1, {4}, 5), {}, Array::full_factorial(512, std::vector<int>(4, 4))};
  const Problem problem = step.problem("lattice");
  SolverStatistics statistics;
  const auto solver = make_column_solver(problem, step.parent, 4, statistics);
  const auto check = [&](Column column) { CHECK(problem.orthogonality().holds(step.child(column))); };
  CHECK(!solver->solve({}, ColumnSolver::no_node_limit, Stop(), [&](Column column) { return check(column), false; }));
  CHECK(solver->sample(1, 1 << 20, Stop(), check) == ColumnSolver::Sample::found);
}

TEST_CASE("samples of long columns vary with the seed") {
  const Step step{Family::make(128, 4, {2}, 7), {}, Array::full_factorial(128, std::vector<int>(6, 2))};
  const Problem problem = step.problem("lattice");
  SolverStatistics statistics;
  const auto solver = make_column_solver(problem, step.parent, 2, statistics);
  std::set<Array> children;
  for (const int seed : {1, 2, 3, 4, 5, 6, 1, 2, 3}) {
    const auto take = [&](Column column) { children.insert(step.child(column)); };
    CHECK(solver->sample(seed, 1 << 20, Stop(), take) == ColumnSolver::Sample::found);
  }
  CHECK(children.size() == 6);
  for (const Array& child : children) CHECK(problem.orthogonality().holds(child));
}
