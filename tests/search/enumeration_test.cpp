#include "propagators/constraints/gwp_bound/bound_limits.hpp"
#include "search/enumerate/audit.hpp"
#include "tests/search/classes.hpp"
#include "tests/support/brute_force.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

/// Every pairing of symmetry and reuse on one thread and on two, and the two propagators for orthogonality.
std::vector<EnumerationRequest> all_routes(const Family& family, std::vector<std::string> constraints = {}) {
  std::vector<EnumerationRequest> requests;
  constraints.emplace_back("orthogonality=cells");
  for (const auto symmetry : {SymmetryBreaking::orbital, SymmetryBreaking::none, SymmetryBreaking::lex}) {
    for (const bool reuse : {true, false}) {
      for (const int threads : {1, 2}) {
        requests.push_back(request_for(family, constraints));
        requests.back().problem.set_symmetry(symmetry);
        requests.back().problem.set_reuse(reuse);
        requests.back().threads = threads;
      }
    }
  }
  constraints.back() = "orthogonality=lattice";
  requests.push_back(request_for(family, constraints));
  requests.back().problem.set_reuse(false);
  return requests;
}

std::vector<check::Rows> least_matrices(const std::vector<Array>& arrays) {
  std::vector<check::Rows> matrices;
  matrices.reserve(arrays.size());
  for (const Array& array : arrays) matrices.push_back(least_matrix(array.rows(), array.levels()));
  std::sort(matrices.begin(), matrices.end());
  return matrices;
}

void all_routes_agree_with_brute_force(const Family& family) {
  CAPTURE(family.runs);
  CAPTURE(levels_text(family.levels));
  const auto expected = classify_by_brute_force(family);
  for (EnumerationRequest request : all_routes(family)) {
    request.audit = true;
    const Classes found(request);
    CHECK_FALSE(audit_failure(found.tally));
    for (std::size_t step = 0; step < expected.size(); ++step) {
      const std::size_t columns = family.strength + 1 + step;
      CHECK(found.tally[columns].classes == expected[step].size());
      CHECK(least_matrices(found.arrays[columns]) == expected[step]);
    }
  }
}

std::vector<Array> sorted_forms(std::vector<Array> arrays) {
  for (Array& array : arrays) array = canonical_form(array);
  std::sort(arrays.begin(), arrays.end());
  return arrays;
}

/// A directed enumeration must give exactly the classes of the full one that the independent checker accepts.
void directed_equals_filtered(const Family& family, bool minimal_j, const std::string& bound) {
  CAPTURE(bound);
  std::vector<std::string> constraints;
  if (minimal_j) constraints.emplace_back("min-j");
  if (!bound.empty()) constraints.push_back("bound=" + bound);
  std::vector<std::vector<Array>> expected = Classes(request_for(family)).arrays;
  std::size_t dropped = 0;
  for (int columns = family.strength + 1; columns <= family.columns(); ++columns) {
    dropped += std::erase_if(expected[columns], [&](const Array& array) {
      const auto pattern = check::scaled_gwp(array.rows(), array.levels());
      if (minimal_j && pattern[family.strength] != binomial(columns, family.strength + 1) << (2 * family.strength))
        return true;
      if (bound.empty()) return false;
      const ScaledBound parsed = parse_bound(family, bound);
      return columns >= parsed.order && pattern[parsed.order - 1] > limits_by_columns(family, parsed)[columns];
    });
    expected[columns] = sorted_forms(expected[columns]);
  }
  CHECK(dropped > 0);
  CHECK_FALSE(expected.back().empty());
  for (const EnumerationRequest& request : all_routes(family, constraints)) {
    const Classes found(request);
    for (int columns = family.strength + 1; columns <= family.columns(); ++columns) {
      CHECK(sorted_forms(found.arrays[columns]) == expected[columns]);
    }
  }
}

/// The audit of an enumeration that counts the classes with `columns` columns wrongly: the first of them `times` times.
std::optional<int> audit_with_miscount(int columns, int times) {
  EnumerationRequest request = request_for(Family::make(16, 2, {2}, 6));
  request.audit = true;
  const Classes honest(request);
  Tally tally = honest.tally;
  const Array& victim = honest.arrays[columns].front();
  tally[columns].labelled_by_classes += count_labelled(victim, 2, Stop()) * (times - 1);
  return audit_failure(tally);
}

}  // namespace

TEST_CASE("all routes agree with brute force: two levels") {
  all_routes_agree_with_brute_force(Family::make(8, 2, {2}));
  all_routes_agree_with_brute_force(Family::make(12, 2, {2}, 6));
  all_routes_agree_with_brute_force(Family::make(16, 2, {2}, 5));
  all_routes_agree_with_brute_force(Family::make(16, 3, {2}, 5));
  all_routes_agree_with_brute_force(Family::make(6, 1, {2}, 5));
}

TEST_CASE("all routes agree with brute force: more levels and mixed ones") {
  all_routes_agree_with_brute_force(Family::make(9, 2, {3}));
  all_routes_agree_with_brute_force(Family::make(6, 1, {3}, 4));
  all_routes_agree_with_brute_force(Family::make(12, 2, {3, 2, 2, 2, 2, 2}));
  all_routes_agree_with_brute_force(Family::make(12, 2, {2, 2, 2, 3, 2}));
  all_routes_agree_with_brute_force(Family::make(16, 2, {2, 4, 2, 4}));
}

TEST_CASE("all routes agree with brute force: larger cases" * doctest::test_suite("slow")) {
  all_routes_agree_with_brute_force(Family::make(18, 2, {3}, 5));
  all_routes_agree_with_brute_force(Family::make(16, 2, {4}, 4));
  all_routes_agree_with_brute_force(Family::make(16, 2, {2}, 7));
  all_routes_agree_with_brute_force(Family::make(18, 2, {3, 2, 3, 3}));
  all_routes_agree_with_brute_force(Family::make(8, 1, {4, 4, 2, 4}));
}

TEST_CASE("directed enumerations keep exactly the classes that they should") {
  directed_equals_filtered(Family::make(20, 2, {2}, 6), true, "");
  directed_equals_filtered(Family::make(20, 2, {2}, 6), true, "A4=1@6");
  directed_equals_filtered(Family::make(20, 2, {2}, 6), false, "A3=1.2@6");
  directed_equals_filtered(Family::make(16, 2, {2}, 7), false, "A4=3@7");
  directed_equals_filtered(Family::make(16, 2, {2}, 7), false, "A5=1@7");
  directed_equals_filtered(Family::make(18, 2, {3}, 6), false, "A3=12@6");
  directed_equals_filtered(Family::make(18, 2, {3}, 5), false, "A4=5@5");
}

TEST_CASE("directed enumerations with long columns and at strength 3" * doctest::test_suite("slow")) {
  directed_equals_filtered(Family::make(40, 3, {2}, 8), true, "");
  directed_equals_filtered(Family::make(32, 3, {2}, 8), false, "A4=6@8");
  directed_equals_filtered(Family::make(80, 4, {2}, 5), true, "");
  directed_equals_filtered(Family::make(96, 4, {2}, 6), false, "A5=0.3@6");
}

TEST_CASE("N²A_j takes only the values that the bound rounds to") {
  for (const Family& family : {Family::make(20, 2, {2}, 7), Family::make(16, 2, {2}, 7), Family::make(24, 3, {2}, 9),
                               Family::make(6, 1, {2}, 6)}) {
    for (const auto& arrays : Classes(request_for(family)).arrays) {
      for (const Array& array : arrays) {
        const ScaledGwp pattern = scaled_gwp(array);
        for (int order = family.strength + 1; order <= array.columns(); ++order) {
          const PossibleValues values(family, order, array.columns());
          REQUIRE(values.round_down(pattern[order - 1]) == pattern[order - 1]);
          REQUIRE(pattern[order - 1] >= values.least);
        }
      }
    }
  }
}

TEST_CASE("the arrays and the best ones do not depend on the threads") {
  EnumerationRequest request = request_for(Family::make(20, 2, {2}, 9));
  request.threads = 1;
  const Classes alone(request);
  request.threads = 4;
  const Classes together(request);
  CHECK(alone.arrays == together.arrays);
  for (int columns = 3; columns <= 9; ++columns) {
    Best of_all;
    for (const Array& array : alone.arrays[columns]) of_all.add(array);
    CHECK(together.tally[columns].best.array == of_all.array);
    CHECK(together.tally[columns].best.classes == of_all.classes);
  }
}

TEST_CASE("more than 64 columns" * doctest::test_suite("slow")) {
  // With four runs there are three balanced columns, so a class is a partition of k into at most three parts.
  std::vector<Array> partitions;
  for (int a = 0; a <= 64; ++a) {
    for (int b = a; 64 - a - b >= b; ++b) {
      Array& array = partitions.emplace_back(4);
      for (int c = 0; c < 64; ++c) array.append(2, std::vector<Word>{c < a ? 0b0110U : c < a + b ? 0b1010U : 0b1100U});
    }
  }
  const EnumerationRequest request = request_for(Family::make(4, 1, {2}, 66));
  const Tally tally = enumerate(request, initial_state(request, partitions), Stop()).state.tally;
  for (const int columns : {65, 66}) CHECK(tally[columns].classes == ((columns + 3) * (columns + 3) + 6) / 12);
}

TEST_CASE("orbital branching needs at most two thirds of the nodes at 32 runs and strength 3") {
  const auto nodes = [](SymmetryBreaking symmetry) {
    EnumerationRequest request = request_for(Family::make(32, 3, {2}));
    request.problem.set_symmetry(symmetry);
    request.problem.set_reuse(false);
    std::uint64_t sum = 0;
    for (const ColumnCountTally& level : Classes(request).tally) sum += level.work.solver.nodes;
    return sum;
  };
  CHECK(2 * nodes(SymmetryBreaking::none) >= 3 * nodes(SymmetryBreaking::orbital));
}

TEST_CASE("the audit catches a dropped class and a doubled one") {
  CHECK_FALSE(audit_with_miscount(5, 1));
  CHECK(audit_with_miscount(5, 0) == 5);
  CHECK(audit_with_miscount(6, 2) == 6);

  // The same from the other side: a parent that is extended twice, or not at all.
  EnumerationRequest request = request_for(Family::make(16, 2, {2}, 6));
  request.audit = true;
  std::vector<Array> parents = Classes(request).arrays[5];
  const auto audit_from = [&] {
    return audit_failure(enumerate(request, initial_state(request, parents), Stop()).state.tally);
  };
  CHECK_FALSE(audit_from());
  parents.push_back(parents[4]);
  CHECK(audit_from() == 6);
  parents.pop_back();
  parents.erase(parents.begin() + 4);
  CHECK(audit_from() == 6);
}

TEST_CASE("the audit's totals are the numbers of matrices") {
  EnumerationRequest request = request_for(Family::make(16, 2, {4}, 3));
  request.audit = true;
  CHECK(Classes(request).tally[3].labelled_by_parents == factorial(16) * 576);  // Latin squares of order 4.
}

TEST_CASE("the tally holds the best classes by any criterion") {
  for (const char* name : {"gwp", "A3", "A4", "group"}) {
    EnumerationRequest request = request_for(Family{16, 2, std::vector(6, 2)});
    request.criterion = Criterion::named(name).value_or(Criterion());
    const Classes found(request);
    const Best& best = found.tally[6].best;
    std::uint64_t ties = 0;
    for (const Array& array : found.arrays[6]) {
      CHECK(std::is_lteq(request.criterion.compare(best, Rated(array))));
      ties += best.ties_with(array) ? 1 : 0;
    }
    CHECK(ties == best.classes);
    // The only class of strength 3 has GMA, but the highest A4, and not the largest group.
    CHECK((strength(best.pattern) == 3) == (request.criterion.bounded_by_entry(3)));
  }
}
