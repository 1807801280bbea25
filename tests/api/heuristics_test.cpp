// The functions for searches, constructions and the catalog, as a program that links the library calls them.

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oasolve/api/catalog.hpp"
#include "oasolve/api/construct.hpp"
#include "oasolve/api/search.hpp"
#include "oasolve/error.hpp"

using namespace oasolve;
using doctest::Contains;

TEST_CASE("constructions, searches and the catalog hand arrays to each other in memory") {
  const Array half = construct({.construction = Construction::saturated, .size = {.runs = 12}}).arrays.at(0).array;
  const ConstructedArray folded =
      construct({.construction = Construction::fold_over, .from = {.arrays = {{half}}}}).arrays.at(0);
  CHECK(folded.strength == 3);
  CHECK(check::has_strength(folded.array.rows(), std::vector(12, 2), 3));

  const ScaledGwp best = get_from_catalog({.size = {.runs = 24, .columns = 6}}).entry.pattern;
  const SearchAnswer backward = search_backward(
      {.from = {.arrays = {{folded.array}}}, .size = {.columns = 6, .strength = 3}, .starts = 8}, {.threads = 1});
  CHECK(backward.request.size.runs == 24);
  CHECK(backward.results.at(0).pattern == best);
  const SearchAnswer forward =
      search_forward({.size = {.runs = 24, .columns = 6, .strength = 3}, .starts = 1}, {.threads = 1});
  CHECK(forward.results.back().pattern == best);
  CHECK(!forward.ending.early());
}

TEST_CASE("a construction refuses the fields of others, and a size past the limit") {
  CHECK_THROWS_WITH_AS(construct({.construction = Construction::bush, .size = {.runs = 27, .levels = {3}}}),
                       Contains("leave out `runs`"), InputError);
  CHECK_THROWS_WITH_AS(construct({.construction = Construction::latin_squares, .size = {.levels = {256}}}),
                       Contains("65536 runs and 257 columns"), InputError);
  CHECK_THROWS_WITH_AS(
      construct({.construction = Construction::difference_scheme, .size = {.runs = 65536, .levels = {256}}}),
      Contains("65536 runs and 257 columns"), InputError);
}

TEST_CASE("a large prime order has a complete set of Latin squares") {
  const ConstructedArray squares =
      construct({.construction = Construction::latin_squares, .size = {.levels = {67}}}).arrays.at(0);
  CHECK(squares.strength == 2);
  CHECK(check::has_strength(squares.array.rows(), std::vector(68, 67), 2));
}

TEST_CASE("some columns of an array are constructed even if all of them would pass the limit") {
  CHECK(construct({.size = {.runs = 65536, .levels = {16}, .columns = 20, .strength = 3}}).arrays.at(0).strength == 3);
}

TEST_CASE("after a stop a search has an answer, and a construction has none") {
  Stop stop;
  stop.request();
  const Control control{.stop = &stop, .threads = 1};
  CHECK(search_forward({.size = {.runs = 36}}, control).ending.cause == Ending::Cause::stop);
  CHECK(search_backward({.size = {.runs = 512}}, control).ending.cause == Ending::Cause::stop);
  CHECK(!construct({.construction = Construction::hadamard, .size = {.runs = 28}, .all = true}, control).complete);
  CHECK_THROWS_AS(construct({.size = {.runs = 19321, .levels = {139}, .columns = 140}}, control), Stopped);
  CHECK_THROWS_AS(construct({.construction = Construction::ovoid}, control), Stopped);
  CHECK_THROWS_AS(verify_catalog({}, control), Stopped);
}
