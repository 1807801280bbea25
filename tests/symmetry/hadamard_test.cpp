#include <set>

#include <doctest/doctest.h>

#include "oa/construct/hadamard/orders.hpp"
#include "oasolve/error.hpp"
#include "symmetry/array_symmetry.hpp"
#include "symmetry/hadamard/hadamard_classes.hpp"
#include "symmetry/hadamard/hadamard_switching.hpp"
#include "symmetry/hadamard/hadamard_symmetry.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

constexpr std::size_t no_limit = 100'000;

/// By the canonical forms of arrays, which know nothing of Hadamard matrices.
std::size_t count_classes(const std::vector<Array>& arrays) {
  std::set<Array> forms;
  for (const Array& array : arrays) forms.insert(canonical_form(array));
  return forms.size();
}

}  // namespace

TEST_CASE("equivalent Hadamard matrices have one canonical form") {
  Random random(6);
  for (const int order : {4, 12, 24, 28, 36, 40}) {
    for (const Hadamard& matrix : hadamard_matrices(order)) {
      const Hadamard rows_mixed = Hadamard(shuffled(random, matrix.transposed().entries())).transposed();
      const Hadamard mixed(shuffled(random, rows_mixed.entries()));
      CHECK(HadamardSymmetry(mixed).canonical_form() == HadamardSymmetry(matrix).canonical_form());
    }
  }
  CHECK(HadamardSymmetry(hadamard_matrix(12)).order() == 2 * 95'040);  // Twice the Mathieu group.
}

TEST_CASE("switching gives the known numbers of classes and of saturated arrays up to order 24" *
          doctest::test_suite("slow")) {
  for (const auto& [order, classes, arrays] : std::vector<std::array<std::size_t, 3>>{
           {4, 1, 1}, {8, 1, 1}, {12, 1, 1}, {16, 5, 5}, {20, 3, 3}, {24, 60, 130}}) {
    const int shown = order;
    CAPTURE(shown);
    const HadamardClasses found = hadamard_classes(static_cast<int>(order), no_limit);
    CHECK(found.closed);
    CHECK(found.classes.size() == classes);
    CHECK(found.saturated_arrays().size() == arrays);
    CHECK(count_classes(found.saturated_arrays()) == arrays);
  }
}

TEST_CASE("switching gives the 487 classes of order 28 and their 7,570 arrays" * doctest::test_suite("slow")) {
  const HadamardClasses found = hadamard_classes(28, no_limit);
  CHECK(found.closed);
  CHECK(found.classes.size() == 487);
  CHECK(found.saturated_arrays().size() == 7570);
  CHECK(count_classes(found.saturated_arrays()) == 7570);
}

TEST_CASE("the Paley matrices of orders 24 and 28 stand alone") {
  for (const int order : {24, 28}) {
    const std::vector start{hadamard_matrix(order, HadamardMethod::paley_1)};
    CHECK(switchable_quadruples(start[0]).empty());
    CHECK(hadamard_classes(start, no_limit).classes.size() == 1);
  }
}

TEST_CASE("a list that was cut short is not called closed") {
  CHECK(hadamard_classes(16, 5).closed);
  CHECK(!hadamard_classes(16, 4).closed);
  CHECK(hadamard_classes(32, 20).classes.size() == 20);
  Stop stop;
  stop.request();
  CHECK(!hadamard_classes(16, no_limit, &stop).closed);
  CHECK_THROWS_AS(hadamard_classes(68, 1), InputError);
}
