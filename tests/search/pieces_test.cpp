#include <doctest/doctest.h>

#include "search/store/class_spool.hpp"
#include "tests/search/classes.hpp"
#include "tests/search/sum.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

struct Size {
  int runs;
  int strength;
  const char* levels;
  int columns;
  std::vector<std::string> constraints = {};
};

const std::vector<Size> sizes{{16, 2, "2", 7},
                              {20, 2, "2", 6},
                              {20, 2, "2", 8, {"min-j"}},
                              {20, 2, "2", 7, {"min-distance=1"}},
                              {20, 2, "2", 7, {"bound=A3=1200/400@7"}},
                              {24, 2, "2", 5, {"orthogonality=lattice"}},
                              {32, 3, "2", 7},
                              {8, 1, "2", 4},
                              {9, 1, "3", 3},
                              {18, 2, "3", 6},
                              {27, 2, "3", 3, {"orthogonality=lattice"}},
                              {25, 2, "5", 6},
                              {16, 2, "4^2,2^3", 5},
                              {12, 2, "2^2,3,2^2", 5},
                              {72, 3, "2", 5}};

EnumerationRequest whole_request(const Size& size) {
  EnumerationRequest request =
      request_for(Family::make(size.runs, size.strength, parse_levels(size.levels), size.columns), size.constraints);
  request.threads = 1;
  return request;
}

/// Every parent with a column is split, and so is every piece with more than a few.
EnumerationRequest in_pieces(EnumerationRequest request, double group) {
  request.pieces = {
      .parent = {.words = 0}, .piece = {.words = 4}, .group = group, .prefixes = 3, .classified_prefixes = 8};
  return request;
}

}  // namespace

TEST_CASE("parents in pieces give the same classes, through checkpoints, threads and parts") {
  for (const Size& size : sizes) {
    const EnumerationRequest whole = whole_request(size);
    Sum expected;
    expected.add(whole, initial_state(whole));
    REQUIRE(!expected.forms.empty());
    std::int64_t saved_pieces = 0;
    for (int variant = 0; variant < 8; ++variant) {
      INFO(size.runs, " runs, levels ", std::string(size.levels), ", variant ", variant);
      EnumerationRequest request = in_pieces(whole, variant % 2 == 0 ? 0 : 500);
      request.audit = variant / 2 == 0;
      request.threads = variant / 2 == 1 ? 2 : 1;
      request.problem.set_reuse(variant / 2 != 2);
      if (variant / 2 == 1)
        request.problem.set_symmetry(variant % 2 == 0 ? SymmetryBreaking::none : SymmetryBreaking::lex);
      const int parts = variant / 2 == 3 ? 3 : 1;
      Sum found;
      for (int part = 1; part <= parts; ++part) {
        // The first part solves its parents whole, and must still agree with the others.
        const EnumerationRequest& own = parts > 1 && part == 1 ? whole : request;
        found.add(own, initial_state(own, {own.problem.family().root()}, {part, parts}), 17, 3 + 4 * variant);
      }
      found.check_equals(expected);
      saved_pieces += found.saved_pieces;
    }
    CHECK(saved_pieces > 0);
  }
}

TEST_CASE("the array that stands for a class depends neither on the threads nor on the sizes of the pieces") {
  for (const double group : {0.0, 500.0}) {
    for (const Size& size : {Size{20, 2, "2", 6}, Size{25, 2, "5", 4}, Size{16, 2, "4^2,2^3", 5}}) {
      for (const bool reuse : {false, true}) {
        EnumerationRequest request = in_pieces(whole_request(size), group);
        request.problem.set_reuse(reuse);
        const Classes one(request);
        request.threads = 2;
        CHECK((Classes(request).arrays == one.arrays));
        if (reuse) continue;  // The sizes decide which parents have a list.
        request.pieces.piece.words = 40;
        request.pieces.classified_prefixes = 100;
        CHECK((Classes(request).arrays == one.arrays));
      }
    }
  }
}

TEST_CASE("the spool gives the same order however pieces have divided the children of a parent") {
  const Array parent = Family::make(8, 2, {2}, 3).root();
  const auto spooled = [&](const std::vector<std::vector<Word>>& pieces) {
    ClassSpool spool;
    for (const std::vector<Word>& piece : pieces) {
      ColumnList children(8, 2);
      for (const Word& column : piece) children.push_back({&column, 1});
      spool.add(parent, children);
    }
    std::vector<Array> arrays;
    spool.for_each([&](const Array& array) { arrays.push_back(array); });
    return arrays;
  };
  CHECK(spooled({{0xaa, 0x3c}, {0x5a}}).size() == 3);
  CHECK((spooled({{0xaa, 0x3c}, {0x5a}}) == spooled({{0x3c}, {0x5a, 0xaa}})));
}

TEST_CASE("a parent in pieces still gives its descendants a list") {
  const EnumerationRequest request = in_pieces(whole_request({20, 2, "2", 7}), 500);
  const Classes classes(request);
  CHECK(classes.tally[7].classes == 474);
  CHECK(classes.tally[7].work.filtered > 0);
}

TEST_CASE("a solve that takes too long is split, and its children are counted before it ends") {
  EnumerationRequest request = whole_request({36, 2, "6", 3});
  request.pieces.parent.seconds = 0;
  Stop stop;
  EnumerationHooks hooks;
  hooks.on_class = [&](int, const Array&) { stop.request(); };
  const EnumerationState begun = enumerate(request, initial_state(request), stop, hooks).state;
  REQUIRE(begun.pending.size() == 1);
  CHECK(begun.pending.front().pieces);
  CHECK(begun.tally[3].classes > 0);
  CHECK(begun.done() > 0);
  CHECK(begun.done() < 1);
  CHECK(enumerate(request, begun, Stop()).state.tally[3].classes == 12);
}

TEST_CASE("the deletion rule's propagator drops only columns that the rule would drop") {
  std::size_t dropped = 0;
  for (const Size& size : sizes) {
    INFO(size.runs, " runs, levels ", std::string(size.levels));
    const EnumerationRequest request = whole_request(size);
    const Shares shares(size.strength + 1);
    const Classes classes(request);
    const ColumnSource all(request.problem);
    const ColumnSource pruned(request.problem, true);
    for (int columns = size.strength + 1; columns < size.columns; ++columns) {
      for (const Array& array : classes.arrays[columns]) {
        Work work;
        const Stop never;
        Parent parent(array, request.problem.family().levels[columns], nullptr, work, never);
        Admissible expected;
        Admissible found;
        all.find(parent, nullptr, false, expected);
        pruned.find(parent, nullptr, false, found);
        dropped += expected.candidates.size() - found.candidates.size();
        shares.keep_highest(array, expected.candidates);
        shares.keep_highest(array, found.candidates);
        CHECK(std::ranges::equal(found.candidates.packed(), expected.candidates.packed()));
      }
    }
  }
  CHECK(dropped > 100);
}
