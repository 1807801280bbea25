#include <set>

#include "oa/subsets.hpp"
#include "search/extend/witness.hpp"
#include "tests/search/classes.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

bool contains_one_of(const Array& array, const std::vector<Array>& inputs) {
  bool found = false;
  for (const Array& input : inputs) {
    const Array form = canonical_form(input);
    for_each_subset(array.columns(), input.columns(),
                    [&](std::span<const int> set) { found = found || canonical_form(array.project(set)) == form; });
  }
  return found;
}

/// Against a search of the projections of `all`, the classes of the final size.
void agrees_with_projections(EnumerationRequest request, const std::vector<Array>& inputs,
                             const std::vector<Array>& all) {
  std::set<Array> expected;
  for (const Array& array : all) {
    if (contains_one_of(array, inputs)) expected.insert(canonical_form(array));
  }
  for (const bool reuse : {true, false}) {
    request.problem.set_reuse(reuse);
    const Extensions found = extend(request, inputs, Stop());
    std::set<Array> forms;
    for (const Array& array : found.arrays) forms.insert(canonical_form(array));
    CHECK(found.complete);
    CHECK(found.arrays.size() == expected.size());
    CHECK(forms == expected);

    const Witness witness = find_witness(request, inputs, Stop());
    CHECK(witness.complete);
    CHECK(witness.array.has_value() == !expected.empty());
    if (!witness.array) continue;
    CHECK(expected.contains(canonical_form(*witness.array)));
    Array start = *witness.array;
    while (start.columns() > inputs[witness.input].columns()) start.remove_last();
    CHECK(start == inputs[witness.input]);
  }
}

}  // namespace

TEST_CASE("extension agrees with a search of projections") {
  Random random(7);
  for (const Family& family : {Family::make(16, 2, {2}, 6), Family::make(18, 2, {3}, 6),
                               Family::make(12, 2, {3, 2, 2, 2, 2}), Family::make(6, 1, {2}, 6)}) {
    const EnumerationRequest request = request_for(family);
    const auto classes = Classes(request).arrays;
    for (const Array& input : classes[4]) agrees_with_projections(request, {shuffled(random, input)}, classes.back());
    agrees_with_projections(request, {classes[3].back(), classes[4].front(), classes[4].front()}, classes.back());
  }
}

TEST_CASE("extension at 20 runs agrees with a search of projections" * doctest::test_suite("slow")) {
  Random random(8);
  const auto classes = Classes(request_for(Family::make(20, 2, {2}))).arrays;
  for (const auto& [from, to] : {std::pair(6, 7), std::pair(10, 11), std::pair(12, 14), std::pair(16, 19)}) {
    const auto pick = [&, size = from] { return shuffled(random, classes[size][random() % classes[size].size()]); };
    agrees_with_projections(request_for(Family::make(20, 2, {2}, to)), {pick(), pick()}, classes[to]);
  }
}

TEST_CASE("under a bound, an input need not satisfy the recursion") {
  const Family family = Family::make(20, 2, {2}, 7);
  const EnumerationRequest request = request_for(family, {"bound=A3=2@7"});
  const std::vector<Array> within = Classes(request).arrays[7];
  int beyond_recursion = 0;
  const Classes all(request_for(family));
  for (const Array& input : all.arrays[4]) {
    agrees_with_projections(request, {input}, within);
    beyond_recursion +=
        !request.problem.others()[0]->holds(input) && !extend(request, {input}, Stop()).arrays.empty() ? 1 : 0;
  }
  CHECK(beyond_recursion > 0);
}

// Bulutoglu and Ryan (2015) found the same.
TEST_CASE("no GMA array with 28 runs and 10, 11 or 12 columns extends to 27" * doctest::test_suite("slow")) {
  const Classes minimal(request_for(Family::make(28, 2, {2}, 12), {"min-j"}));
  const EnumerationRequest request = request_for(Family::make(28, 2, {2}, 27));
  for (const int columns : {10, 11, 12}) {
    std::vector<Array> best = minimal.arrays[columns];
    std::erase_if(best, [&](const Array& array) { return scaled_gwp(array) != minimal.tally[columns].best.pattern; });
    CHECK(best.size() == (columns == 11 ? 6 : 2));
    const Extensions all = extend(request, best, Stop());
    CHECK((all.complete && all.arrays.empty()));
    const Witness one = find_witness(request, best, Stop());
    CHECK((one.complete && !one.array));
  }
}

TEST_CASE("a stopped extension is not complete") {
  Stop stop;
  stop.request();
  const EnumerationRequest request = request_for(Family::make(20, 2, {2}, 9));
  CHECK_FALSE(extend(request, {request.problem.family().root()}, stop).complete);
  CHECK_FALSE(find_witness(request, {request.problem.family().root()}, stop).complete);
}
