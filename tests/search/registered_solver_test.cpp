// A solver that an outsider could write: it sees only installed headers, and no Gecode.

#include "oasolve/column_solver.hpp"
#include "oasolve/error.hpp"
#include "search/enumerate/audit.hpp"
#include "search/extend/witness.hpp"
#include "search/heuristics/forward/forward.hpp"
#include "search/heuristics/forward/subproblems.hpp"
#include "tests/search/classes.hpp"

using namespace oasolve;

namespace {

/// Tries every balanced column, the highest levels first, so that its columns are in no order that a search expects.
class Backtracking : public ColumnSolver {
 public:
  explicit Backtracking(const ColumnTask& task) : task_(task) {}

  bool solve(Generators /*h*/, std::uint64_t /*max_nodes*/, const Stop& stop, const Visitor& visit) override {
    entries_.clear();
    return fill(stop, visit);
  }

 private:
  bool fill(const Stop& stop, const Visitor& visit) {
    stop.throw_if_requested();
    ++task_.statistics.nodes;
    const int runs = task_.parent.runs();
    if (std::ssize(entries_) == runs) {
      std::vector<Word> column(words_for(runs) * (task_.levels - 1));
      pack(entries_, column);
      return !task_.admits(column) || visit(column);
    }
    for (int level = task_.levels - 1; level >= 0; --level) {
      if (std::count(entries_.begin(), entries_.end(), level) == runs / task_.levels) continue;
      entries_.push_back(static_cast<Level>(level));
      if (!fill(stop, visit)) return false;
      entries_.pop_back();
    }
    return true;
  }

  const ColumnTask& task_;
  std::vector<Level> entries_;
};

struct GivesUp : Backtracking {
  using Backtracking::Backtracking;
  bool solve(Generators /*h*/, std::uint64_t /*max_nodes*/, const Stop& /*stop*/, const Visitor& /*visit*/) override {
    return false;
  }
};

/// Knows of orthogonality alone.
struct OrthogonalOnly : ColumnSolver {
  explicit OrthogonalOnly(ColumnTask given) : task(given) { task.others = {}; }
  bool solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) override {
    return Backtracking(task).solve(h, max_nodes, stop, visit);
  }
  ColumnTask task;
};

struct RepeatsAColumn : ColumnSolver {
  explicit RepeatsAColumn(const ColumnTask& given) : task(given) {}
  bool solve(Generators /*h*/, std::uint64_t /*max_nodes*/, const Stop& /*stop*/, const Visitor& visit) override {
    return visit(task.parent.column(0));
  }
  const ColumnTask& task;
};

template <typename Solver = Backtracking>
Problem solved_by_outsider(const Family& family, const std::vector<std::string>& texts = {}) {
  Registry registry = Registry::standard();
  registry.add_solver({"mine", "", [](const ColumnTask& task) { return std::make_unique<Solver>(task); }});
  return {family, registry, texts, {.solver = registry.solver("mine").make}};
}

std::vector<std::uint64_t> audited_counts(const Problem& problem) {
  const test::Classes classes({.problem = problem, .audit = true, .threads = 1});
  CHECK_FALSE(audit_failure(classes.tally));
  std::vector<std::uint64_t> counts;
  for (int columns = 3; columns <= problem.family().columns(); ++columns)
    counts.push_back(classes.tally[columns].classes);
  return counts;
}

}  // namespace

TEST_CASE("a registered solver gives the right classes, and passes the audit") {
  using Counts = std::vector<std::uint64_t>;
  Problem twelve = solved_by_outsider(Family::make(12, 2, {2}, 11));
  CHECK(audited_counts(twelve) == Counts{2, 1, 2, 2, 1, 1, 1, 1, 1});
  twelve.set_reuse(false);
  CHECK(audited_counts(twelve) == Counts{2, 1, 2, 2, 1, 1, 1, 1, 1});
  CHECK(audited_counts(solved_by_outsider(Family::make(16, 2, {2}, 6), {"max-j3=8"})).back() == 17);
  const Family mixed = Family::make(12, 2, {2, 2, 3, 2, 2});
  CHECK(audited_counts(solved_by_outsider(mixed)) == audited_counts(Problem(mixed)));
}

TEST_CASE("a registered solver serves the forward search and the search for a witness") {
  const Problem problem = solved_by_outsider(Family::make(12, 2, {2}, 7));
  BestArrays records;
  search_forward(problem, {.starts = 1, .threads = 1}, records);
  REQUIRE(records.best().size() == 5);
  for (const FoundArray& record : records.best()) CHECK(strength(record.array) >= 2);
  const Witness witness = find_witness({problem}, {problem.family().root()}, Stop());
  REQUIRE(witness.array);
  CHECK(witness.array->columns() == 7);
  CHECK(strength(*witness.array) == 2);
}

TEST_CASE("a solver that gives up does not pass for one that found nothing") {
  CHECK_THROWS_AS(test::Classes({solved_by_outsider<GivesUp>(Family::make(12, 2, {2}))}), CheckError);
  CHECK_THROWS_AS((void)Registry::standard().solver("mine"), InputError);
}

TEST_CASE("a column from a registered solver that breaks a constraint is a failed check, and no class") {
  const Family family = Family::make(12, 2, {2}, 5);
  CHECK_THROWS_WITH_AS(test::Classes({solved_by_outsider<RepeatsAColumn>(family)}), doctest::Contains("orthogonality"),
                       CheckError);
  CHECK_THROWS_WITH_AS(test::Classes({solved_by_outsider<OrthogonalOnly>(family, {"min-j"})}),
                       doctest::Contains("min-j"), CheckError);
  CHECK(test::Classes({solved_by_outsider<OrthogonalOnly>(family, {"bound=A3=1@5"})}).tally[5].classes == 0);
}

TEST_CASE("derived problems keep an outsider's propagators, brancher and solver") {
  std::vector<std::string> calls;
  Registry registry = Registry::standard();
  for (const std::string name : {"orthogonality", "min-j"}) {
    registry.add_propagator({name, name, "", [&calls, name](const Family& family, std::string_view, const Array&, int) {
                               calls.push_back(name + std::to_string(family.strength));
                               return nullptr;
                             }});
    registry.use_propagator(name);
  }
  const Family family = Family::make(24, 2, {2}, 6);
  const Problem narrowest = subproblems_of({family, registry, {}}).back();
  for (const auto& constraint : narrowest.constraints()) (void)constraint->prepare(narrowest.family().root(), 2);
  CHECK(calls == std::vector<std::string>{"orthogonality3", "min-j3"});

  Registry random = Registry::standard();
  random.use_brancher("random");
  CHECK(subproblems_of(Problem(family)).back().orthogonality().lattice_use() == LatticeUse::if_cheaper);
  CHECK(subproblems_of({family, random, {}}).back().orthogonality().lattice_use() == LatticeUse::never);
  CHECK(subproblems_of(solved_by_outsider(family)).back().setup().solver != nullptr);
}
