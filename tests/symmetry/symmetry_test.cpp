#include <algorithm>
#include <numeric>

#include <doctest/doctest.h>

#include "symmetry/array_symmetry.hpp"
#include "symmetry/group.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

ArraySymmetry symmetry_of(const Array& array) { return {array, standard_colouring(array), Labelling::none}; }

}  // namespace

TEST_CASE("isomorphic arrays have one canonical form") {
  Random random(4);
  std::vector<Array> arrays{paley_array(19), paley_array(67).without(3), random_array(random, 2100, {7, 7, 90, 90})};
  for (int trial = 0; trial < 40; ++trial) {
    arrays.push_back(random_array(random, draw(random, 1, 30), {2, draw(random, 1, 4), 2, draw(random, 2, 3)}));
  }
  for (const Array& array : arrays) {
    const Array form = canonical_form(array);
    CHECK(canonical_form(shuffled(random, array)) == form);
    CHECK(canonical_form(form) == form);
  }
}

TEST_CASE("the projections of the 12-run array onto five columns fall into two classes") {
  Random random(5);
  std::vector<Array> forms(60);
  for (Array& form : forms)
    form = canonical_form(shuffled(random, paley_array(11)).project(std::vector{0, 1, 2, 3, 4}));
  std::sort(forms.begin(), forms.end());
  CHECK(std::unique(forms.begin(), forms.end()) - forms.begin() == 2);
}

TEST_CASE("a mark on the last column tells its orbits apart") {
  const Array array = Array::from_rows({{0, 0, 0}, {0, 0, 1}, {1, 1, 0}, {1, 1, 1}});
  const auto marked = [&](const std::vector<int>& order) {
    const Array moved = array.project(order);
    return relabel(moved, ArraySymmetry(moved, colouring_with_last_marked(moved), Labelling::canonical).canonical());
  };
  CHECK(marked({1, 2, 0}) == marked({2, 0, 1}));
  CHECK(marked({1, 2, 0}) != marked({0, 1, 2}));
  CHECK(symmetry_of(array).same_orbit(0, 1));
  CHECK_FALSE(symmetry_of(array).same_orbit(0, 2));
}

TEST_CASE("group orders are exact and count the swaps of equal runs") {
  CHECK(symmetry_of(paley_array(11)).order() == 7920);  // The Mathieu group M11.
  const BigInt swaps = factorial(20);
  CHECK(symmetry_of(Array::full_factorial(80, std::vector{2, 2})).order() == 8 * swaps * swaps * swaps * swaps);
}

TEST_CASE("stabilisers have the index of their orbit") {
  const Group group(symmetry_of(paley_array(11)).run_generators());
  CHECK(group.elements(10000).size() == 7919);
  CHECK(group.elements(64).size() == 64);
  const Group two_fixed = group.stabiliser(3).stabiliser(7);
  CHECK(two_fixed.elements(10000).size() == 7920 / 12 / 11 - 1);
  CHECK_FALSE(two_fixed.moves(3));
  int orbit = 1;
  for (int point = two_fixed.next_in_orbit(0); point != 0; point = two_fixed.next_in_orbit(point)) ++orbit;
  CHECK(orbit == 10);
}

TEST_CASE("the stabiliser in a huge group fixes its point, and still joins all others") {
  constexpr int points = 100;
  std::vector<Permutation> swaps(points - 1, Permutation(points));
  for (int point = 0; Permutation & swap : swaps) {
    std::iota(swap.begin(), swap.end(), 0);
    std::swap(swap[point], swap[point + 1]);
    ++point;
  }
  const Group two_fixed = Group(swaps).stabiliser(40).stabiliser(7);
  CHECK_FALSE(two_fixed.moves(40));
  CHECK_FALSE(two_fixed.moves(7));
  int orbit = 1;
  for (int point = two_fixed.next_in_orbit(0); point != 0; point = two_fixed.next_in_orbit(point)) ++orbit;
  CHECK(orbit == points - 2);
}

TEST_CASE("a stop ends the call, and the next one is sound") {
  Stop stop;
  stop.request();
  CHECK_THROWS_AS(canonical_form(paley_array(11), &stop), Stopped);
  CHECK(symmetry_of(paley_array(11)).order() == 7920);
}
