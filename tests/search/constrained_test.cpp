// Searches under further constraints, against full enumerations that are filtered by the definitions below.

#include <map>
#include <set>

#include "oa/subsets.hpp"
#include "oasolve/column_space.hpp"
#include "oasolve/error.hpp"
#include "oasolve/for_each_class.hpp"
#include "propagators/kernel/even_split.hpp"
#include "search/enumerate/audit.hpp"
#include "search/extend/extension.hpp"
#include "search/extend/witness.hpp"
#include "search/heuristics/forward/forward.hpp"
#include "tests/search/classes.hpp"

using namespace oasolve;
using test::Classes;
using test::request_for;

namespace {

using Rows = std::vector<std::vector<int>>;

int min_distance(const Rows& rows) {
  int least = static_cast<int>(rows[0].size());
  for_each_subset(static_cast<int>(rows.size()), 2, [&](std::span<const int> pair) {
    int distance = 0;
    for (std::size_t c = 0; c < rows[0].size(); ++c) distance += rows[pair[0]][c] != rows[pair[1]][c] ? 1 : 0;
    least = std::min(least, distance);
  });
  return least;
}

int largest_j(const Rows& rows, int size) {
  int largest = 0;
  for_each_subset(static_cast<int>(rows[0].size()), size, [&](std::span<const int> set) {
    int sum = 0;
    for (const std::vector<int>& row : rows) {
      int product = 1;
      for (const int column : set) product *= 1 - 2 * row[column];
      sum += product;
    }
    largest = std::max(largest, std::abs(sum));
  });
  return largest;
}

/// An array with `missing` columns still to come.
bool satisfies(const Array& array, const std::string& text, int missing) {
  const Rows rows = array.rows();
  if (text == "fold-over") {
    for (int size = 1; size <= array.columns(); size += 2) {
      if (largest_j(rows, size) > 0) return false;
    }
    return true;
  }
  const int value = std::stoi(text.substr(text.find('=') + 1));
  if (text.starts_with("min-distance")) return min_distance(rows) >= value - missing;
  return largest_j(rows, std::stoi(text.substr(5))) <= value;
}

using Texts = std::vector<std::string>;

std::multiset<Array> forms_of(const std::vector<Array>& arrays, const Texts& texts = {}, int missing = 0) {
  std::multiset<Array> forms;
  for (const Array& array : arrays) {
    const auto holds = [&](const std::string& text) { return satisfies(array, text, missing); };
    if (std::all_of(texts.begin(), texts.end(), holds)) forms.insert(canonical_form(array));
  }
  return forms;
}

/// The same classes and the same best ones for every number of columns, on both routes. Gives the count for the last.
std::size_t agrees(const Family& family, const Classes& full, const Texts& texts) {
  CAPTURE(family.runs);
  CAPTURE(texts.back());
  EnumerationRequest request = request_for(family, texts);
  request.audit = true;
  const Classes reusing(request);
  request.problem.set_reuse(false);
  const Classes solving(request);
  CHECK_FALSE(audit_failure(reusing.tally));
  CHECK_FALSE(audit_failure(solving.tally));
  for (int columns = family.strength + 1; columns <= family.columns(); ++columns) {
    CAPTURE(columns);
    const std::multiset<Array> expected = forms_of(full.arrays[columns], texts, family.columns() - columns);
    CHECK(forms_of(reusing.arrays[columns]) == expected);
    CHECK(forms_of(solving.arrays[columns]) == expected);
    Best best;
    for (const Array& array : expected) best.add(array);
    CHECK(reusing.tally[columns].best.pattern == best.pattern);
    CHECK(reusing.tally[columns].best.classes == best.classes);
  }
  return reusing.arrays.back().size();
}

/// Each constraint must keep some classes and drop others.
void selects(const Family& family, const std::vector<Texts>& choices) {
  const Classes full(request_for(family));
  for (const Texts& texts : choices) {
    CAPTURE(texts.back());
    const std::size_t kept = agrees(family, full, texts);
    CHECK(kept > 0);
    CHECK(kept < full.arrays.back().size());
  }
}

std::uint64_t nodes_of(const Classes& classes) {
  std::uint64_t nodes = 0;
  for (const ColumnCountTally& level : classes.tally) nodes += level.work.solver.nodes;
  return nodes;
}

Classes solved_by(const Registry& registry, const Family& family, const Texts& texts) {
  Problem problem(family, registry, texts);
  problem.set_reuse(false);
  return Classes({problem});
}

}  // namespace

TEST_CASE("16 runs: each constraint gives the filtered classes") {
  selects(Family::make(16, 2, {2}, 5), {{"min-distance=1"}, {"min-distance=2"}, {"max-j5=0"}});
  selects(Family::make(16, 2, {2}, 7), {{"max-j3=8"}, {"max-j4=8"}, {"max-j6=8"}, {"max-j3=8", "min-distance=2"}});
  selects(Family::make(16, 2, {2}, 8), {{"min-distance=3"}, {"max-j3=0"}, {"fold-over"}});
}

TEST_CASE("20 runs: each constraint gives the filtered classes") {
  selects(Family::make(20, 2, {2}, 6), {{"min-distance=1"}, {"max-j3=4"}, {"max-j4=4"}, {"max-j5=0"}, {"max-j6=0"}});
  selects(Family::make(20, 1, {2}, 3), {{"fold-over"}, {"max-j2=8"}});
  // A fold-over of strength 2 has strength 3, which 20 runs cannot.
  const Family family = Family::make(20, 2, {2}, 5);
  CHECK(agrees(family, Classes(request_for(family)), {"fold-over"}) == 0);
}

TEST_CASE("20 runs with more columns give the filtered classes" * doctest::test_suite("slow")) {
  selects(Family::make(20, 2, {2}, 10),
          {{"min-distance=2"}, {"min-distance=4"}, {"max-j3=4"}, {"max-j4=12", "min-distance=3"}});
  selects(Family::make(20, 1, {2}, 4), {{"fold-over"}, {"fold-over", "max-j2=4"}});
  selects(Family::make(24, 2, {2}, 6), {{"fold-over"}, {"max-j3=8"}, {"max-j4=8"}, {"min-distance=1"}});
}

TEST_CASE("other levels, strengths and long columns give the filtered classes") {
  selects(Family::make(18, 2, {3}, 5), {{"min-distance=3"}});
  selects(Family::make(24, 2, {3, 2, 2, 2}), {{"min-distance=1"}});
  selects(Family::make(32, 3, {2}, 7), {{"fold-over"}, {"max-j4=16"}, {"max-j5=16"}});
  selects(Family::make(96, 4, {2}, 6), {{"max-j5=32"}, {"max-j6=32"}, {"fold-over"}});
  selects(Family::make(128, 5, {2}, 7), {{"min-distance=1"}});
}

TEST_CASE("a constraint that nothing satisfies gives no class") {
  const Family family = Family::make(12, 2, {2}, 6);
  const Classes full(request_for(family));
  for (const char* text : {"min-distance=4", "min-distance=7", "max-j3=3", "max-j4=0"}) {
    CHECK(agrees(family, full, {text}) == 0);
  }
}

TEST_CASE("the constraints work beside a bound") {
  const Family family = Family::make(20, 2, {2}, 8);
  const Texts texts{"min-distance=2", "max-j6=8"};
  const Classes bounded(request_for(family, {"bound=A3=3@8"}));
  const Classes both(request_for(family, {"bound=A3=3@8", texts[0], texts[1]}));
  CHECK(forms_of(both.arrays[8]) == forms_of(bounded.arrays[8], texts));
  CHECK_FALSE(both.arrays[8].empty());
}

TEST_CASE("extension under a constraint gives the filtered extensions") {
  const Family family = Family::make(16, 2, {2}, 7);
  const Classes inputs(request_for(Family::make(16, 2, {2}, 4)));
  for (const Array& input : inputs.arrays[4]) {
    const std::vector<Array> all = extend(request_for(family), {input}, Stop()).arrays;
    for (const std::string text : {"min-distance=3", "max-j3=8", "max-j4=8", "fold-over"}) {
      CAPTURE(text);
      const EnumerationRequest request = request_for(family, {text});
      const std::multiset<Array> expected = forms_of(all, {text});
      CHECK(forms_of(extend(request, {input}, Stop()).arrays) == expected);
      const Witness witness = find_witness(request, {input}, Stop());
      CHECK((witness.array ? expected.contains(canonical_form(*witness.array)) : expected.empty()));
    }
  }
}

TEST_CASE("forward search keeps the constraints, and finds the best array of a small family") {
  const Family family = Family::make(16, 2, {2}, 7);
  for (const std::string text : {"min-distance=3", "max-j4=8", "fold-over"}) {
    CAPTURE(text);
    const EnumerationRequest request = request_for(family, {text});
    const std::vector<FoundArray> best = search_forward(request.problem, {.starts = 1, .threads = 1});
    for (const FoundArray& record : best)
      CHECK(satisfies(record.array, text, family.columns() - record.array.columns()));
    REQUIRE_FALSE(best.empty());
    CHECK(best.back().pattern == Classes(request).tally.back().best.pattern);
  }
}

TEST_CASE("each propagator saves nodes, and no propagator or brancher changes the classes") {
  const Family family = Family::make(16, 2, {2}, 7);
  Registry without = Registry::standard();
  without.use_propagator("none");
  Registry random = Registry::standard();
  random.use_brancher("random");
  for (const std::string text : {"min-distance=3", "max-j3=8", "max-j4=8", "fold-over", "bound=A3=2@7"}) {
    CAPTURE(text);
    const Classes usual = solved_by(Registry::standard(), family, {text});
    const Classes unpropagated = solved_by(without, family, {text});
    const Classes shuffled = solved_by(random, family, {text});
    CHECK(forms_of(unpropagated.arrays[7]) == forms_of(usual.arrays[7]));
    CHECK(forms_of(shuffled.arrays[7]) == forms_of(usual.arrays[7]));
    CHECK(nodes_of(unpropagated) > nodes_of(usual));
    CHECK(nodes_of(shuffled) != nodes_of(usual));
  }
}

TEST_CASE("orthogonality takes another propagator, and another brancher in place of the lattice's") {
  std::atomic<int> parents = 0;
  Registry registry = Registry::standard();
  registry.add_propagator(
      {"counted", "orthogonality", "", [&](const Family& family, std::string_view, const Array& parent, int levels) {
         ++parents;
         return prepare_even_split(parent, family.strength - 1, levels);
       }});
  registry.use_propagator("counted");
  const Family family = Family::make(18, 2, {3}, 5);
  const std::multiset<Array> expected = forms_of(Classes(request_for(family)).arrays[5]);
  CHECK(forms_of(solved_by(registry, family, {}).arrays[5]) == expected);
  CHECK(parents == 1 + 4 + 12);

  registry = Registry::standard();
  registry.add_brancher({"ones-first", "", [](const Array&, ColumnSpace& space) {
                           Gecode::branch(space, space.arguments(), Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MAX());
                         }});
  registry.use_brancher("ones-first");
  CHECK(forms_of(solved_by(registry, family, {"orthogonality=lattice"}).arrays[5]) == expected);
  CHECK_THROWS_AS(registry.use_brancher("counted"), InputError);
  CHECK_THROWS_AS(registry.use_propagator("ones-first"), InputError);
}

TEST_CASE("for_each_class visits each class once, and passes an exception on") {
  const Family family = Family::make(16, 2, {2}, 6);
  const Constraints constraints = Registry::standard().make_all(family, {});
  std::map<int, int> counts;
  for_each_class(
      family, constraints, [&](const Array& array) { ++counts[array.columns()]; }, 2);
  CHECK(counts == std::map<int, int>{{3, 3}, {4, 5}, {5, 11}, {6, 27}});

  int calls = 0;
  const auto fail = [&](const Array&) { throw std::range_error(std::to_string(++calls)); };
  CHECK_THROWS_AS(for_each_class(family, constraints, fail, 2), std::range_error);
  CHECK(calls == 1);
  CHECK_THROWS_AS(for_each_class(family, {}, fail), InputError);
}
