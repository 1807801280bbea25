#include <array>
#include <numeric>
#include <set>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oa/construct/composer/parents.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/hadamard/completion.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/linear/orbit_code.hpp"
#include "oa/construct/linear/spread.hpp"
#include "oa/construct/planner/frames.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"
#include "oa/construct/schemes/group.hpp"
#include "oa/construct/schemes/scarpis.hpp"
#include "oa/construct/store/ingredient_store.hpp"
#include "oa/construct/verify.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

using namespace oasolve;

namespace {

/// Counting in every set of columns of a long array would take minutes.
bool is_orthogonal(const Array& array, int strength) {
  if (array.runs() <= 512) return check::has_strength(array.rows(), array.levels(), strength);
  return verified_strength(array, 0) >= strength;
}

bool is_scheme(const Array& scheme) {
  const int s = scheme.levels(0);
  const auto plus = group_addition(s);
  return is_orthogonal(tabulate(scheme.runs() * s, scheme.columns(), s,
                                [&](int run, int column) { return plus(scheme.at(run / s, column), run % s); }),
                       2);
}

/// The size is made by the rule that `origin` names, and has its strength with all its spare columns.
void check_rule(const std::string& origin, int runs, const std::string& text, int strength = 2) {
  CAPTURE(runs);
  CAPTURE(text);
  const std::vector<int> levels = parse_levels(text);
  Composer composer;
  REQUIRE(composer.can_make(runs, levels, strength));
  const Array array = composer.make_with_spares(runs, levels, strength);
  CHECK_MESSAGE(composer.last_origin().find(origin) != std::string::npos, composer.last_origin());
  CHECK(array.runs() == runs);
  CHECK(is_orthogonal(array, strength));
  CHECK(composer.make(runs, levels, strength).levels() == levels);
}

}  // namespace

TEST_CASE("nesting") {
  check_rule("nesting", 54, "3^20,6,9");
  check_rule("nesting", 72, "2^27,3^11,6,12");
  check_rule("nesting", 100, "2^18,5^9,10");
  check_rule("nesting", 144, "2^44,3^11,12^2");
  check_rule("nesting", 144, "2^111,6,24");
}

TEST_CASE("splitting") {
  check_rule("splitting", 36, "2^9,3^4,6^2");
  check_rule("splitting", 72, "2^9,3^12,6^3,12");
  check_rule("splitting", 72, "2^8,3^12,4,6^4");
}

TEST_CASE("completion, with merged columns") {
  check_rule("completing", 80, "2^51,4^3,20");
  check_rule("completing", 96, "2^43,4^12,6,8");
  check_rule("completing", 96, "2^43,4^15,8");
}

TEST_CASE("weaving, pairing and stacking") {
  check_rule("weaving", 100, "2^34,5^3,10");
  check_rule("weaving", 108, "2^42,3^7,6");
  check_rule("weaving", 36, "2^20,3^2");
  check_rule("pairing", 100, "5^8,10^3");
  check_rule("stacking", 126, "3^23,6,7");
  check_rule("stacking", 140, "2^38,7");
}

TEST_CASE("Golay pairs give a two-level column for each slice of four runs") {
  check_rule("slices of four", 84, "2^21,21");
  check_rule("slices of four", 108, "2^27,27");
  check_rule("slices of four", 132, "2^33,33");
}

TEST_CASE("mixed spreads") {
  check_rule("spread", 64, "2^5,4^10,8^4");
  check_rule("spread", 128, "2^6,4^5,8^13,16");
  CHECK(is_orthogonal(mixed_spread(243, parse_levels("27,9^26,3^4"), 1e7, Stop()).value(), 2));
  // Two planes of GF(2)^5 always meet, and its partial spreads have at most nine lines.
  CHECK(!mixed_spread(32, parse_levels("8^2,2"), 1e4, Stop()));
  CHECK(!mixed_spread(32, parse_levels("4^10,2"), 1e4, Stop()));
}

TEST_CASE("mixed arrays of strength 3") {
  check_rule("diagonals", 72, "2^12,3^2", 3);
  check_rule("diagonals", 72, "2^4,3,6", 3);
  check_rule("diagonals", 96, "2^20,4^2", 3);
  check_rule("three four-level", 192, "2^39,4^3", 3);
}

TEST_CASE("caps and codes" * doctest::test_suite("slow")) {
  check_rule("Hill", 729, "3^56", 3);
  check_rule("Hill", 2187, "3^112", 3);
  check_rule("Hill", 6561, "3^248", 3);
  check_rule("stored code", 1024, "4^39,2^4", 3);
  check_rule("shortening", 2187, "3^27", 4);
  check_rule("Kerdock", 2048, "2^63", 4);
  CHECK(is_orthogonal(orbit_code(243, 3, 20, 3, Stop()), 3));
}

TEST_CASE("there are two orthogonal Latin squares of every order up to 34 but 2 and 6") {
  for (int order = 2; order <= 34; ++order) {
    CAPTURE(order);
    Composer composer;
    const std::vector levels(4, order);
    const bool exists = order != 2 && order != 6;
    REQUIRE(composer.can_make(order * order, levels, 2) == exists);
    if (exists) CHECK(check::has_strength(composer.make(order * order, levels, 2).rows(), levels, 2));
  }
}

TEST_CASE("Scarpis's recursion gives square schemes") {
  for (const auto& [base, levels, order] :
       {std::array{3, 3, 6}, {3, 3, 48}, {3, 3, 96}, {4, 4, 36}, {4, 2, 108}, {5, 5, 20}, {6, 3, 30}, {8, 4, 56}}) {
    const Array scheme = scarpis_scheme(difference_scheme(base, levels), order);
    CHECK(scheme.columns() == scheme.runs());
    CHECK(is_scheme(scheme));
  }
  CHECK(scheme_columns(30, 3) == 30);
  CHECK(!is_scarpis_order(7, 42));
}

TEST_CASE("a Hadamard matrix is completed, unless its columns rule that out") {
  RandomGenerator random(1, 0);
  const Array given = drawn(hadamard_matrix(20).entries(), std::vector(14, 2), random);
  CHECK(is_hadamard(beside(given, hadamard_completion(given, random).value())));
  CHECK(!hadamard_completion(tabulate(6, 2, 2, [](int row, int column) { return column * row % 2; }), random));
}

TEST_CASE("three ties need three columns with the same cells") {
  RandomGenerator random(1, 0);
  const Array word = replicated(hadamard_matrix(4).saturated(), 3);
  const Array l12 = hadamard_matrix(12).saturated();
  CHECK(!tied_to(l12, word, random));
  const Array ties = shuffled_runs(drawn(l12, std::vector(3, 2), random), random);
  const Array whole = beside(ties, tied_to(l12, ties, random).value());
  CHECK(whole.columns() == 11);
  CHECK(is_orthogonal(whole, 2));
}

TEST_CASE("every stored ingredient has its strength, and no rule derives it") {
  std::set<ArraySize> sizes;
  REQUIRE(!stored_entries().empty());
  for (const StoredEntry& entry : stored_entries()) {
    const ArraySize& size = entry.size;
    CAPTURE(entry.command);
    CHECK(entry.command.starts_with("oasolve "));
    CHECK(sizes.insert(size).second);
    if (entry.kind == StoredEntry::Kind::scheme) {
      CHECK(is_scheme(entry.array()));
      CHECK(scheme_columns(size.runs, size.levels[0]) == size.columns());
      continue;
    }
    CHECK(is_orthogonal(entry.array(), size.strength));
    Planner without(
        composition_rules(),
        [&](int runs) {
          std::vector<Ingredient> others = stored_ingredients(runs);
          std::erase_if(others, [&](const Ingredient& other) { return other.size == size; });
          return others;
        },
        nullptr);
    CHECK(!without.can_make(size.runs, size.levels, size.strength));
  }
}

TEST_CASE("a damaged ingredient is refused") {
  CHECK(read_ingredients("# L4\narray 4 2^2 2\ncommand x\n0011\n0101\n").at(0).array().columns() == 2);
  for (const char* text : {"table 4 2^2 2\n", "array 4 2^2 2\n0011\n0101", "array 4 2^2 2\ncommand x\n0011",
                           "array 4 2^2 2\ncommand x\n0011\n010", "array 4 2^2 2\ncommand x\n0011\n0102"}) {
    CHECK_THROWS_AS((void)read_ingredients(text).at(0).array(), CheckError);
  }
}

TEST_CASE("the parents of 24 runs are those of the literature") {
  // From Kuhfeld's catalog, with 3,8 as the full factorial.
  Composer composer;
  std::set<std::string> parents;
  for (const LevelList& levels : parent_sizes(composer, 24, {2, 3, 4, 6, 8, 12}, 2))
    parents.insert(levels_text(levels));
  CHECK(parents == std::set<std::string>{"12,2^12", "8,3", "6,4,2^11", "4,3,2^13", "4,2^20"});
}

TEST_CASE("what dropping and replacing columns gives from a parent is composed too" * doctest::test_suite("slow")) {
  RandomGenerator random(1, 0);
  Composer composer;
  int made = 0;
  for (const int runs : {36, 54, 60, 72, 80, 96, 100, 108}) {
    LevelList all(runs / 2 - 1);
    std::iota(all.begin(), all.end(), 2);
    for (LevelList levels : parent_sizes(composer, runs, all, 2)) {
      for (int step = 0; step < 3; ++step, ++made) {
        CAPTURE(runs);
        CAPTURE(levels_text(levels));
        REQUIRE(composer.can_make(runs, levels, 2));
        CHECK(is_orthogonal(composer.make_with_spares(runs, levels, 2), 2));
        const int column = random.below(std::min<std::size_t>(levels.size(), 4));
        const std::vector<LevelList> inner = parent_sizes(composer, levels[column], all, 2);
        if (levels.size() > 2 || !inner.empty()) levels.erase(levels.begin() + column);
        if (!inner.empty()) levels = joined(levels, inner[random.below(inner.size())]);
        levels = ArraySize::of(runs, levels, 2).levels;
      }
    }
  }
  CHECK(made > 300);
}
