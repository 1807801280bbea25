#include "search/column_source.hpp"
#include "search/parent.hpp"
#include "symmetry/columns/column_orbits.hpp"
#include "symmetry/signed_search.hpp"
#include "tests/search/classes.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

std::vector<Array> every_class_of(const Family& family) {
  std::vector<Array> all;
  for (const std::vector<Array>& some : Classes(request_for(family)).arrays)
    all.insert(all.end(), some.begin(), some.end());
  return all;
}

}  // namespace

TEST_CASE("the short search finds the group and the like columns that nauty finds") {
  int groups = 0;
  int alike = 0;
  for (const Family& family : {Family::make(16, 2, {2}), Family::make(20, 2, {2}, 6), Family::make(32, 3, {2}, 9),
                               Family::make(6, 1, {2}, 4), Family::make(80, 4, {2})}) {
    for (const Array& array : every_class_of(family)) {
      const Colouring colouring = standard_colouring(array);
      const ArraySymmetry symmetry(array, colouring, Labelling::none);
      for (int column = 0; column + 1 < array.columns(); ++column) {
        if (!shows_last_column_like(array, colouring.runs, {&column, 1})) continue;
        CHECK(symmetry.same_orbit(column, array.columns() - 1));
        ++alike;
      }
      const std::optional<SignedGroup> found = find_signed_group(array, colouring.runs);
      if (!found) continue;
      ++groups;
      CHECK(found->order == symmetry.rough_order_of_h());
      if (found->order > 400) continue;
      std::vector<Permutation> ours = Group(found->generators).elements(400);
      std::vector<Permutation> theirs = Group(symmetry.run_generators()).elements(400);
      std::ranges::sort(ours);
      std::ranges::sort(theirs);
      CHECK(ours == theirs);
    }
  }
  CHECK(groups > 250);
  CHECK(alike > 500);
}

TEST_CASE("invariants, forms and lists give the same first columns of the orbits, however little may be listed") {
  std::uint64_t nauty_calls = 0;
  std::size_t dropped = 0;
  for (const Family& family :
       {Family::make(16, 2, {2}, 6), Family::make(18, 2, {3}, 5), Family::make(16, 2, {4, 2, 2, 2, 2})}) {
    SolverSetup without_group;
    without_group.symmetry = SymmetryBreaking::none;
    const ColumnSource source(Problem(family, without_group));
    for (const Array& array : every_class_of(family)) {
      if (array.columns() == family.columns()) continue;
      Work work;
      const Stop stop;
      Parent parent(array, family.levels.back(), nullptr, work, stop);
      Admissible found;
      source.find(parent, nullptr, false, found);
      const RunGroup& group = parent.group();
      if (group.h.trivial()) continue;
      const auto expected = orbits_of(found.candidates, parent.forms(), group.h, 1'000'000, stop).value().firsts;
      dropped += found.candidates.size() - expected.size();
      for (const std::size_t max_members : {0, 30, 1'000'000}) {
        CHECK(firsts_of_orbits(found.candidates, array, parent.forms(), group.h, group.order, max_members, nauty_calls,
                               stop) == expected);
      }
    }
  }
  CHECK(nauty_calls > 100);
  CHECK(dropped > 100);
}
