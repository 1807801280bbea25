#include "symmetry/classify.hpp"

#include <doctest/doctest.h>

#include "oa/subsets.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

TEST_CASE("the projections of the array of 12 runs fall into the known classes") {
  const Array saturated = paley_array(11);
  Random random(1);
  Classifier classifier;
  for (const auto& [columns, classes] : {std::pair{4, 1}, {5, 2}, {6, 2}, {7, 1}}) {
    const std::int64_t before = classifier.classes();
    int firsts = 0;
    for_each_subset(11, columns, [&](std::span<const int> set) {
      firsts += classifier.add(shuffled(random, saturated.project(set))).first ? 1 : 0;
    });
    CHECK(classifier.classes() - before == classes);
    CHECK(firsts == classes);
  }
}

TEST_CASE("an isomorphism is found between shuffled copies, also with columns of other level counts swapped") {
  Random random(2);
  for (int trial = 0; trial < 40; ++trial) {
    const Array array = random_array(random, draw(random, 3, 80), {2, 4, 3, 2, 3});
    const Array copy = shuffled(random, array).project(std::vector{1, 4, 3, 0, 2});
    Relabelling found = find_isomorphism(array, copy).value_or(Relabelling());
    REQUIRE(found.runs.size() == array.runs());
    CHECK(relabel(array, found) == copy);
    std::swap(found.levels[2][0], found.levels[2][1]);
    CHECK_FALSE(is_isomorphism(found, array, copy));
  }
}

TEST_CASE("arrays that differ in one entry, or in size, have none") {
  const Array array = paley_array(11);
  std::vector<std::vector<int>> rows = array.rows();
  rows[11][10] ^= 1;
  CHECK_FALSE(find_isomorphism(array, Array::from_rows(rows)));
  CHECK_FALSE(find_isomorphism(array, array.without(0)));
}
