#include <fmt/format.h>

#include "optimum/prover.hpp"
#include "search/enumerate/audit.hpp"
#include "symmetry/array_symmetry.hpp"
#include "tests/search/classes.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Constraints constraints_named(const Family& family, const std::vector<std::string>& texts) {
  return Problem(in_proof_order(family), Registry::standard(), texts).others();
}

std::vector<Array> sorted_forms(std::vector<Array> arrays) {
  for (Array& array : arrays) array = canonical_form(array);
  std::sort(arrays.begin(), arrays.end());
  return arrays;
}

/// Of all arrays, those with the lowest pattern that the constraints accept. No propagator has a part in this.
std::vector<Array> best_accepted(const std::vector<Array>& all, const Constraints& constraints) {
  std::vector<Array> best;
  for (const Array& array : all) {
    if (first_broken(constraints, array) != nullptr) continue;
    if (!best.empty() && scaled_gwp(array) < scaled_gwp(best[0])) best.clear();
    if (best.empty() || scaled_gwp(array) == scaled_gwp(best[0])) best.push_back(array);
  }
  return best;
}

/// Gives how many of the lists of constraints rule out the best of all arrays.
int check_proofs(const Family& family, const std::vector<std::vector<std::string>>& lists) {
  const std::vector<Array> all = Classes(request_for(in_proof_order(family))).arrays.back();
  int binding = 0;
  for (const std::vector<std::string>& texts : lists) {
    INFO(family.runs, " runs, ", levels_text(family.levels), ", ", texts.empty() ? "" : texts[0]);
    const Constraints constraints = constraints_named(family, texts);
    const std::vector<Array> expected = best_accepted(all, constraints);
    binding += expected.empty() || scaled_gwp(expected[0]) != scaled_gwp(best_accepted(all, {})[0]) ? 1 : 0;
    for (const bool use_catalog : {true, false}) {
      const Stop stop;
      Prover prover({.family = family, .use_catalog = use_catalog, .constraints = constraints}, {}, stop);
      prover.execute(prover.plan());
      const Optimum answer = prover.conclude();
      REQUIRE(answer.status == (expected.empty() ? Optimum::Status::none : Optimum::Status::proved));
      CHECK(prover.audit().found_none == expected.empty());
      if (expected.empty()) continue;
      CHECK(answer.pattern == scaled_gwp(expected[0]));
      CHECK(first_broken(constraints, answer.array.value()) == nullptr);
      CHECK(sorted_forms(prover.all_best_classes()) == sorted_forms(expected));
    }
  }
  return binding;
}

/// The audit's count of the last row against that of the classes which a whole enumeration has within the bound.
void check_bounded_audit(const Family& family, int order, int scaled) {
  INFO(family.runs, " runs, ", levels_text(family.levels), ", A", order);
  EnumerationRequest request = request_for(
      family, {fmt::format("bound=A{}={}/{}@{}", order, scaled, family.runs * family.runs, family.columns())});
  request.audit = true;
  const Classes bounded(request);
  CHECK_FALSE(audit_failure(bounded.tally));
  const std::vector<Array> all = Classes(request_for(family)).arrays.back();
  const auto within =
      std::ranges::count_if(all, [&](const Array& one) { return scaled_gwp(one)[order - 1] <= scaled; });
  CHECK(std::ssize(bounded.arrays.back()) == within);
  CHECK(within > 0);
  CHECK(within < std::ssize(all));
  CHECK(bounded.tally.back().labelled_by_parents > 0);
}

}  // namespace

TEST_CASE("a proof under constraints finds the best of the arrays that satisfy them") {
  CHECK(check_proofs(Family::make(12, 2, {2}, 5), {{}, {"min-distance=1"}, {"max-j4=0"}, {"min-distance=2"}}) == 2);
  CHECK(check_proofs(Family::make(16, 2, {2}, 6), {{"max-j4=8"}, {"fold-over"}}) == 1);
}

TEST_CASE("proofs under constraints agree with whole enumerations" * doctest::test_suite("slow")) {
  const std::vector<std::vector<std::string>> two_level{{},
                                                        {"max-j3=8"},
                                                        {"max-j4=8"},
                                                        {"max-j3=8", "max-j4=8"},
                                                        {"max-j4=4"},
                                                        {"fold-over"},
                                                        {"even-cells"},
                                                        {"min-distance=1"},
                                                        {"min-distance=2"},
                                                        {"min-distance=3"}};
  int binding = 0;
  for (const auto& [runs, columns] :
       {std::pair(16, 4), {16, 5}, {16, 8}, {16, 10}, {16, 14}, {20, 7}, {20, 9}, {24, 6}}) {
    binding += check_proofs(Family::make(runs, 2, {2}, columns), two_level);
  }
  CHECK(binding > 20);
  binding = 0;
  const std::vector<std::vector<std::string>> any_levels{{}, {"even-cells"}, {"min-distance=2"}, {"min-distance=3"}};
  for (const auto& [runs, levels] :
       {std::pair(18, "3^5"), {18, "2,3^5"}, {16, "2^4,4^2"}, {12, "2^2,3,2^2"}, {24, "2^3,3,4"}, {20, "5,2^5"}}) {
    const std::vector<int> counts = parse_levels(levels);
    binding += check_proofs(Family::make(runs, 2, counts, static_cast<int>(counts.size())), any_levels);
  }
  CHECK(binding > 4);
}

TEST_CASE("an enumeration under a bound passes its audit") {
  check_bounded_audit(Family::make(16, 2, {2}, 8), 3, 1024);
  check_bounded_audit(Family::make(16, 2, {2}, 7), 4, 768);
  check_bounded_audit(Family::make(18, 2, {3}, 5), 3, 2106);
  check_bounded_audit(Family::make(16, 2, {4, 4, 2, 2, 2, 2}, 6), 3, 1536);
  check_bounded_audit(Family::make(16, 2, {2, 2, 4, 2, 2, 2}, 6), 3, 768);
}

TEST_CASE("even cells keep exactly the arrays in which the counts of any t+1 columns differ by at most one") {
  const auto is_even = [](const Array& array) {
    const auto rows = array.rows();
    for (int c = 2; c < array.columns(); ++c) {
      for (int b = 1; b < c; ++b) {
        for (int a = 0; a < b; ++a) {
          std::vector<int> counts(static_cast<std::size_t>(array.levels(a)) * array.levels(b) * array.levels(c));
          for (const auto& row : rows) ++counts[(row[a] * array.levels(b) + row[b]) * array.levels(c) + row[c]];
          if (std::ranges::max(counts) > std::ranges::min(counts) + 1) return false;
        }
      }
    }
    return true;
  };
  for (const Family& family : {Family::make(18, 2, {3}, 5), Family::make(12, 2, {3, 2, 2, 2}),
                               Family::make(16, 2, {4, 4, 2, 2, 2}), Family::make(20, 2, {2}, 6)}) {
    std::vector<Array> expected = Classes(request_for(family)).arrays.back();
    CHECK(std::erase_if(expected, std::not_fn(is_even)) > 0);
    CHECK(sorted_forms(Classes(request_for(family, {"even-cells"})).arrays.back()) == sorted_forms(expected));
  }
}
