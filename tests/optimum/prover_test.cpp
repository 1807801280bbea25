#include "optimum/prover.hpp"

#include <thread>

#include "oa/check/checker.hpp"
#include "oasolve/error.hpp"
#include "optimum/background_search.hpp"
#include "optimum/routes/projections.hpp"
#include "tests/search/classes.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;
using namespace oasolve::test;
using enum Optimum::Status;

namespace {

Optimum answer_to(ProofRequest request, const Stop& stop = Stop()) {
  request.use_catalog = false;
  Prover prover(std::move(request), {}, stop);
  prover.execute(prover.plan());
  return prover.conclude();
}

void check_answer(const Optimum& answer, const Best& best) {
  REQUIRE(answer.status == (best.classes > 0 ? proved : none));
  CHECK(answer.classes == best.classes);
  if (best.classes == 0) return;
  CHECK(answer.pattern == best.pattern);
  CHECK(answer.weak_gma_proved());
  CHECK(check::scaled_gwp(answer.array.value().rows(), answer.array.value().levels()) == best.pattern);
}

/// Every column count by the route that the prover chooses, and by an enumeration with no array in hand.
void check_series(int runs, std::string_view levels, int columns = 0, int strength = 2) {
  const Family series = Family::make(runs, strength, parse_levels(levels), columns);
  const Tally all = Classes(request_for(series)).tally;
  for (int k = strength + 1; k <= series.columns(); ++k) {
    CAPTURE(k);
    const Family family = Family::make(runs, strength, {series.levels.begin(), series.levels.begin() + k}, k);
    check_answer(answer_to({.family = family}), all[k].best);
    check_answer(answer_to({.family = family, .at_most = ScaledGwp(strength)}), all[k].best);
    if (all[k].classes > 0) check_answer(answer_to({.family = family, .at_most = all[k].best.pattern}), all[k].best);
  }
}

Family two_level(int runs, int columns) { return Family::make(runs, 2, {2}, columns); }

void check_fold_overs(int runs) {
  const Tally all = Classes(request_for(Family::make(runs, 3, {2}))).tally;
  for (int columns = runs / 3 + 1; columns <= runs / 2; ++columns) {
    CAPTURE(columns);
    check_answer(answer_to({.family = two_level(runs, columns), .route = ProofRoute::projections}), all[columns].best);
  }
}

ScaledGwp first(const ScaledGwp& pattern, int entries) { return {pattern.begin(), pattern.begin() + entries}; }

/// The best array of a whole enumeration, all others, and a proof that has been given one of those.
struct AllArrays {
  AllArrays(int runs, int columns) : family(two_level(runs, columns)), classes(request_for(family)) {}

  [[nodiscard]] const Best& best() const { return classes.tally.back().best; }

  [[nodiscard]] Array where(const std::function<bool(const ScaledGwp&)>& wanted) const {
    for (const Array& array : classes.arrays.back()) {
      if (wanted(scaled_gwp(array))) return array;
    }
    throw std::logic_error("no such array");
  }

  [[nodiscard]] Optimum searched(const ScaledGwp& at_most, const std::optional<Array>& in_hand = {}) const {
    OptimumTracker tracker(family);
    if (in_hand) tracker.offer(*in_hand);
    BoundedEnumeration search(SearchScope(family, at_most), {}, tracker);
    REQUIRE(search.run(Stop(), search.hooks()));
    return tracker.answer();
  }

  Family family;
  Classes classes;
};

}  // namespace

TEST_CASE("the proofs agree with whole enumerations, in pattern and classes") {
  check_series(12, "2");
  check_series(12, "2^2,3,2^3");
  check_series(9, "3");
}

TEST_CASE("the proofs agree with larger enumerations" * doctest::test_suite("slow")) {
  check_series(16, "2");
  check_series(20, "2");
  check_series(18, "3");
  check_series(24, "2", 0, 3);
  check_series(16, "4");
}

TEST_CASE("the proofs agree with enumerations of mixed series" * doctest::test_suite("slow")) {
  check_series(18, "2,3^8");
  check_series(16, "4^2,2^10");
  check_series(16, "2^3,4^4");
  check_series(24, "4,3,2^3");
  check_series(20, "5,2^5");
}

TEST_CASE("the first published patterns are proved" * doctest::test_suite("slow")) {
  for (const auto& [runs, columns] : {std::pair(24, 9), {24, 20}, {28, 7}, {32, 11}, {36, 6}}) {
    const Optimum answer = answer_to({.family = two_level(runs, columns)});
    CHECK(answer.status == proved);
    CHECK(answer.pattern == reference_gma(runs, columns, "2"));
  }
}

TEST_CASE("an array without minimal J bounds A3, however low its A4") {
  const AllArrays size(20, 7);
  const ScaledGwp& best = size.best().pattern;
  const Array worse =
      size.where([&](const ScaledGwp& pattern) { return pattern[2] > best[2] && pattern[3] < best[3]; });
  const SearchScope scope(size.family, scaled_gwp(worse));
  CHECK_FALSE(scope.even_cells());
  CHECK(scope.order() == 3);
  check_answer(size.searched(scaled_gwp(worse), worse), size.best());

  // Nor does it tighten a search under minimal J.
  check_answer(size.searched(first(best, 3), worse), size.best());
}

TEST_CASE("a tie on the bounded entry stays in the search") {
  const AllArrays size(20, 7);
  const ScaledGwp& best = size.best().pattern;
  const Array worse = size.where([&](const ScaledGwp& pattern) { return pattern[2] == best[2] && pattern != best; });
  check_answer(size.searched(best, size.best().array), size.best());
  check_answer(size.searched(scaled_gwp(worse), worse), size.best());
}

TEST_CASE("an empty bounded search shows neither that minimal J is impossible, nor that no array exists") {
  const AllArrays size(20, 7);
  const ScaledGwp& best = size.best().pattern;
  const Array worse = size.where([&](const ScaledGwp& pattern) { return pattern[2] > best[2]; });
  ScaledGwp too_low = first(best, 4);
  too_low.back() -= 1;
  for (const std::optional<Array>& in_hand : {std::optional<Array>(), std::optional(worse)}) {
    const Optimum answer = size.searched(too_low, in_hand);
    CHECK(answer.status == best_known);
    CHECK_FALSE(answer.weak_gma_proved());
    CHECK(answer.lower_bound == first(best, 4));
  }
}

TEST_CASE("an empty search at a higher strength leaves the lower one open") {
  const Optimum answer = answer_to({.family = two_level(16, 9), .at_most = ScaledGwp(3)});
  CHECK(answer.status == best_known);
  CHECK(strength(answer.lower_bound) == 2);
  CHECK(answer_to({.family = Family::make(16, 3, {2}, 9), .route = ProofRoute::enumeration}).status == none);
}

TEST_CASE("a stronger array turns up under the bound of a weaker one") {
  const AllArrays size(16, 7);
  const Array weak = size.where([](const ScaledGwp& pattern) { return pattern[2] > 0 && pattern[3] < 7 * 256; });
  REQUIRE(strength(size.best().pattern) == 3);
  check_answer(size.searched(scaled_gwp(weak), weak), size.best());
}

TEST_CASE("the evidence has the final bound, not the one that the search began with") {
  const AllArrays size(16, 9);
  const Optimum answer = size.searched({0, 0, 5000});
  CHECK(std::get<EnumerationProof>(answer.proof.value()).at_most == first(size.best().pattern, 3));
}

TEST_CASE("a search goes on from where it was interrupted") {
  const AllArrays size(16, 9);
  OptimumTracker tracker(size.family);
  BoundedEnumeration search(SearchScope(size.family, {0, 0}), {.threads = 1}, tracker);
  int interruptions = 0;
  for (bool complete = false; !complete; interruptions += complete ? 0 : 1) {
    Stop stop;
    EnumerationHooks hooks = search.hooks();
    hooks.before_expansion = [&stop, left = 3]() mutable {
      if (left-- == 0) stop.request();
    };
    complete = search.run(stop, hooks);
  }
  CHECK(interruptions > 1);
  check_answer(tracker.answer(), size.best());
}

TEST_CASE("a quick proof agrees with the whole one, or says nothing once its steps are used up") {
  const AllArrays size(20, 6);
  check_answer(prove_quickly(size.family, {}, {10, 1e7}, Stop()), size.best());
  CHECK(prove_quickly(size.family, {}, {10, 3}, Stop()).status == best_known);
  CHECK(prove_quickly({12, 2, {2, 2, 3, 2, 2, 2}}, {}, {10, 1e7}, Stop()).status == none);
  CHECK(prove_quickly({12, 2, {2, 3, 2, 2}}, {}, {10, 1e7}, Stop()).array.value().levels() == std::vector{2, 3, 2, 2});
}

TEST_CASE("with one thread, the background search works only when it is offered a turn") {
  const Stop stop;
  OptimumTracker tracker(two_level(20, 7));
  ArraySupply supply(tracker, {}, {}, false, 1);
  BackgroundSearch background(tracker, supply, {.threads = 1}, stop);
  while (!background.overdue()) std::this_thread::sleep_for(std::chrono::milliseconds(10));
  CHECK(tracker.answer().lower_bound.empty());
  while (tracker.answer().lower_bound.empty()) background.offer_turn();
}

TEST_CASE("a stopped search proves nothing") {
  Stop stop;
  stop.request();
  for (const int columns : {8, 16}) {
    OptimumTracker tracker(two_level(20, columns));
    BoundedEnumeration search(SearchScope(tracker.family(), {0, 0}), {}, tracker);
    CHECK_FALSE(search.run(stop, search.hooks()));
    CHECK(tracker.answer().status == best_known);
    CHECK(tracker.answer().lower_bound.empty());
    CHECK(answer_to({.family = tracker.family()}, stop).status == best_known);
  }
}

TEST_CASE("projections agree with enumeration wherever they serve, and name what they assume") {
  const Tally all = Classes(request_for(Family::make(16, 2, {2}))).tally;
  for (int columns = 8; columns < 16; ++columns) {
    const Optimum answer = answer_to({.family = two_level(16, columns), .route = ProofRoute::projections});
    check_answer(answer, all[columns].best);
    CHECK(answer.assumes().size() == 2);
  }
  CHECK_THROWS_AS(answer_to({.family = two_level(20, 11), .route = ProofRoute::projections}), InputError);
  CHECK_THROWS_AS(answer_to({.family = two_level(32, 30), .route = ProofRoute::projections}), InputError);
}

TEST_CASE("projections of folded Hadamard matrices agree with enumeration") {
  check_fold_overs(16);
  check_fold_overs(24);
  CHECK_FALSE(BestProjections::serves(two_level(24, 8)));
  CHECK_FALSE(BestProjections::serves(two_level(56, 20)));
  CHECK_FALSE(BestProjections::serves(two_level(48, 25)));
  CHECK_FALSE(BestProjections::serves(two_level(36, 17)));
}

TEST_CASE("larger fold-overs agree with enumeration, and with the published patterns" * doctest::test_suite("slow")) {
  check_fold_overs(32);
  check_fold_overs(40);
  for (const int columns : {17, 19}) {
    CHECK(scaled_gwp(BestProjections(two_level(48, columns), 1, Stop()).one()) == reference_gma(48, columns, "2"));
  }
}

TEST_CASE("an array below a bound is a failed check, and no proof") {
  const AllArrays size(12, 5);
  OptimumTracker tracker(size.family);
  ScaledGwp too_high = size.best().pattern;
  too_high.back() += 1;
  tracker.raise(too_high, CountingBound{"a wrong bound"});
  tracker.offer(size.best().array);
  CHECK_THROWS_AS(std::ignore = tracker.answer(), CheckError);
}
