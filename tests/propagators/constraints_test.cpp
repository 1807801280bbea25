#include <doctest/doctest.h>

#include "oasolve/error.hpp"
#include "oasolve/harness.hpp"
#include "oasolve/registry.hpp"
#include "propagators/constraints/gwp_bound/gwp_bound.hpp"

using namespace oasolve;

namespace {

HarnessReport passes(const Family& family, const std::string& text, int walks = 3) {
  CAPTURE(text);
  CAPTURE(family.runs);
  HarnessReport report = test_constraint(family, *Registry::standard().make(family, text), {.walks = walks});
  CHECK_MESSAGE(!report.fault, report.fault.value_or(""));
  CHECK(report.accepted > 0);
  return report;
}

void passes_and_prunes(const Family& family, const std::string& text, int walks = 3) {
  CAPTURE(text);
  const HarnessReport report = passes(family, text, walks);
  CHECK(report.rejected > 0);
  CHECK(report.early_prunings > 0);
}

// The constraint itself, and the hereditary form that stands in for it where columns are deleted.
void passes_in_both_forms(const Family& family, const std::string& text) {
  const auto constraint = Registry::standard().make(family, text);
  for (const auto& form : {constraint, constraint->hereditary_form()}) {
    const HarnessReport report = test_constraint(family, *form, {.walks = 3});
    CHECK_MESSAGE(!report.fault, report.fault.value_or(""));
    CHECK(report.accepted > 0);
    CHECK(report.rejected > 0);
  }
}

std::vector<std::int64_t> limits_from_four(int runs, std::string_view text, int last) {
  const Family family = Family::make(runs, 2, {2}, last);
  const std::vector<std::int64_t> limits = limits_by_columns(family, parse_bound(family, text));
  return {limits.begin() + 4, limits.begin() + last + 1};
}

}  // namespace

TEST_CASE("orthogonality passes the harness") {
  for (const Family& family :
       {Family::make(12, 2, {2}), Family::make(16, 2, {2}, 9), Family::make(24, 3, {2}, 7), Family::make(6, 1, {3}, 3),
        Family::make(9, 2, {3}), Family::make(16, 2, {4}), Family::make(12, 2, {3, 2, 2, 2}),
        Family::make(12, 2, {2, 2, 3, 2}), Family::make(27, 3, {3}), Family::make(128, 7, {2})}) {
    CHECK(passes(family, "orthogonality=cells").early_prunings > 0);
  }
}

TEST_CASE("minimal J passes the harness") {
  passes_and_prunes(Family::make(12, 2, {2}), "min-j");
  passes_and_prunes(Family::make(20, 2, {2}), "min-j", 1);
  passes_and_prunes(Family::make(24, 3, {2}, 6), "min-j");
}

TEST_CASE("even cells pass the harness") {
  passes_and_prunes(Family::make(12, 2, {2}, 6), "even-cells");
  passes_and_prunes(Family::make(9, 1, {3}, 4), "even-cells");
  passes_and_prunes(Family::make(12, 2, {3, 2, 2, 2}), "even-cells");
  passes_and_prunes(Family::make(18, 2, {3}, 5), "even-cells", 1);
}

TEST_CASE("the bound passes the harness") {
  passes_and_prunes(Family::make(16, 2, {2}, 8), "bound=A3=4@8");
  passes_and_prunes(Family::make(12, 2, {2}, 7), "bound=A3=4@7");
  passes_and_prunes(Family::make(16, 2, {2}, 8), "bound=A4=7@8");
  passes(Family::make(16, 2, {2}, 8), "bound=A6=1@8");
  passes_and_prunes(Family::make(9, 1, {3}, 4), "bound=A2=2@4");
  passes_and_prunes(Family::make(9, 1, {3}, 5), "bound=A3=4@5");
  passes_and_prunes(Family::make(18, 2, {3}, 6), "bound=A3=12@6", 1);
}

TEST_CASE("the bound passes the harness with mixed levels, also in its hereditary form") {
  passes_in_both_forms(Family::make(12, 2, {3, 2, 2, 2}), "bound=A3=7/9@4");
  passes_in_both_forms(Family::make(12, 2, {2, 3, 2, 2}), "bound=A3=7/9@4");
  passes_in_both_forms(Family::make(16, 2, {4, 2, 2, 2, 2}), "bound=A3=1@5");
}

TEST_CASE("the bound of a proof passes the harness, as it was made and after tightening") {
  struct Case {
    Family family;
    int order;
    std::int64_t scaled;
  };
  for (const Case& one : {Case{Family::make(16, 2, {2}, 8), 3, 1024}, Case{Family::make(12, 2, {2}, 6), 3, 450},
                          Case{Family::make(12, 2, {2}, 7), 3, 560}, Case{Family::make(16, 2, {2}, 7), 4, 768},
                          Case{Family::make(9, 1, {3}, 4), 2, 162}, Case{Family::make(12, 2, {3, 2, 2, 2, 2}), 3, 288},
                          Case{Family::make(6, 1, {3, 3, 2, 2}), 2, 72}}) {
    INFO(one.family.runs, " runs, ", levels_text(one.family.levels), ", A", one.order);
    const auto test = [&](const Constraint& bound) {
      const HarnessReport report = test_constraint(one.family, bound, {.walks = 3, .enumeration_only = true});
      CHECK_MESSAGE(!report.fault, report.fault.value_or(""));
      return std::pair(report.accepted, report.rejected);
    };
    const auto counts = test(*make_proof_bound(one.family, one.order, one.scaled));
    CHECK(counts.first > 0);
    CHECK(counts.second > 0);

    const auto bound = make_proof_bound(one.family, one.order);
    const std::string name = bound->name();
    bound->tighten(one.scaled);
    bound->tighten(2 * one.scaled);
    CHECK(test(*bound) == counts);
    CHECK(bound->name() == name);
    CHECK(test(*bound->initial_form()).second == 0);
  }
}

TEST_CASE("a proof whose bound no array can meet passes the harness") {
  const Family family = Family::make(12, 2, {2}, 6);
  const HarnessReport report =
      test_constraint(family, *make_proof_bound(family, 4, 0), {.walks = 1, .enumeration_only = true});
  CHECK_MESSAGE(!report.fault, report.fault.value_or(""));
  CHECK(report.accepted == 0);
}

TEST_CASE("the minimum distance passes the harness") {
  passes_and_prunes(Family::make(12, 2, {2}, 6), "min-distance=2");
  passes_and_prunes(Family::make(16, 2, {2}, 5), "min-distance=1");
  passes_and_prunes(Family::make(9, 1, {3}, 3), "min-distance=2");
  passes_and_prunes(Family::make(12, 2, {3, 2, 2}), "min-distance=1");
}

TEST_CASE("the cap on J passes the harness") {
  for (const char* text : {"max-j3=0", "max-j3=8", "max-j4=0", "max-j4=15", "max-j5=8"}) {
    passes_and_prunes(Family::make(16, 2, {2}, 7), text);
  }
  passes_and_prunes(Family::make(12, 2, {2}, 6), "max-j3=11");
  passes_and_prunes(Family::make(12, 2, {2}, 7), "max-j5=7");
  passes_and_prunes(Family::make(10, 1, {2}, 5), "max-j2=6");
  passes_and_prunes(Family::make(10, 1, {2}, 5), "max-j3=4");
  passes_and_prunes(Family::make(24, 3, {2}, 6), "max-j4=8");
  passes(Family::make(12, 2, {2}, 5), "max-j2=0");
  passes(Family::make(12, 2, {2}, 5), "max-j4=3");
}

TEST_CASE("the fold-over passes the harness") {
  passes_and_prunes(Family::make(16, 2, {2}, 8), "fold-over");
  passes_and_prunes(Family::make(12, 1, {2}, 6), "fold-over");
  passes(Family::make(16, 3, {2}, 7), "fold-over");
}

// The limits of Bulutoglu and Ryan (2015), and those for the proof of 28 runs with 15 columns.
TEST_CASE("the recursion rounds down to values that can occur") {
  using Limits = std::vector<std::int64_t>;
  CHECK(limits_from_four(20, "A4=13.75@10", 8) == Limits{16, 80, 240, 816, 1760});
  CHECK(limits_from_four(36, "A4=120000/1296@18", 10) == Limits{16, 80, 496, 1200, 2528, 4704, 7968});
  CHECK(limits_from_four(28, "A3=9968/784@15", 15) ==
        Limits{64, 160, 320, 560, 1024, 1600, 2432, 3408, 4672, 6112, 7872, 9968});
}

TEST_CASE("a decimal just below a possible value is noticed") {
  const Family family = Family::make(28, 2, {2}, 15);
  CHECK(parse_bound(family, "A3=12.71@15").narrowly_excluded == 9968);
  CHECK_FALSE(parse_bound(family, "A3=12.72@15").narrowly_excluded);
  CHECK_FALSE(parse_bound(family, "A3=9967/784@15").narrowly_excluded);
  CHECK(Registry::standard().make(family, "bound=A3=12.72@15")->name() == "bound=A3=9968/784@15");
}

TEST_CASE("constraints refuse what they cannot serve") {
  const Registry registry = Registry::standard();
  const Family family = Family::make(24, 2, {2}, 8);
  for (const char* text : {"min-j",
                           "min-j=1",
                           "nothing",
                           "orthogonality=fast",
                           "bound",
                           "bound=A3=1",
                           "bound=A2=1@8",
                           "bound=A9=1@8",
                           "bound=A3=-1@8",
                           "bound=A3=1@7",
                           "bound=B3=1@8",
                           "bound=A=1@8",
                           "bound=A3=99999999999999999999@8",
                           "bound=A40=1@100",
                           "min-distance",
                           "min-distance=",
                           "min-distance=-1",
                           "min-distance=2.5",
                           "min-distance2",
                           "max-j",
                           "max-j=8",
                           "max-jN=8",
                           "max-j3",
                           "max-j0=8",
                           "max-j3=-8",
                           "max-j3=x",
                           "max-j99999999999=8",
                           "fold-over=1",
                           ""}) {
    CAPTURE(text);
    CHECK_THROWS_AS(static_cast<void>(registry.make(family, text)), InputError);
  }
  CHECK_THROWS_AS(static_cast<void>(registry.make(Family::make(18, 2, {3}), "min-j")), InputError);
  CHECK_THROWS_AS(static_cast<void>(registry.make(Family::make(12, 2, {3, 2, 2, 2}), "bound=A3=1@3")), InputError);
}

TEST_CASE("constraints refuse families that they cannot serve") {
  const auto make = [](const Family& family, const char* text) { return Registry::standard().make(family, text); };
  CHECK_THROWS_WITH_AS(make(Family::make(16, 2, {2}), "min-distance=2"), doctest::Contains("`columns`"), InputError);
  CHECK_THROWS_WITH_AS(make(Family::make(64, 2, {2}), "max-j12=8"), doctest::Contains("`columns`"), InputError);
  for (const char* text : {"max-j3=8", "fold-over"}) {
    CHECK_THROWS_WITH_AS(make(Family::make(18, 2, {3}), text), doctest::Contains("two levels"), InputError);
    CHECK_THROWS_WITH_AS(make(Family::make(12, 2, {2, 2, 3}), text), doctest::Contains("two levels"), InputError);
  }
}

TEST_CASE("orthogonality keeps its role when its entry or its propagator is replaced") {
  struct Own final : Constraint {
    [[nodiscard]] std::string name() const override { return "orthogonality"; }
    [[nodiscard]] bool holds(const Array& array) const override { return array.columns() < 3; }
  };
  const Family family = Family::make(8, 2, {2}, 4);
  Registry registry = Registry::standard();
  CHECK(registry.make(family, "orthogonality=cells")->is_orthogonality());
  CHECK_FALSE(registry.make(family, "fold-over")->is_orthogonality());
  registry.use_brancher("random");
  CHECK(registry.make(family, "orthogonality")->is_orthogonality());

  registry.add({"orthogonality", "", "", [](const Family&, std::string_view) { return std::make_shared<Own>(); }});
  const Constraints all = registry.make_all(family, {"fold-over", "orthogonality"});
  REQUIRE(all.size() == 2);
  CHECK(all[0]->is_orthogonality());
  CHECK_FALSE(all[0]->holds(Array::full_factorial(8, std::vector{2, 2, 2})));
}

TEST_CASE("a constraint that is asked for twice is in force once") {
  const Constraints constraints = Registry::standard().make_all(
      Family::make(16, 2, {2}), {"max-j3=8", "orthogonality=cells", "max-j03=08", "max-j4=8"});
  REQUIRE(constraints.size() == 3);
  CHECK(constraints[0]->name() == "orthogonality");
  CHECK(constraints[1]->name() == "max-j3=8");
  CHECK(constraints[2]->name() == "max-j4=8");
}
