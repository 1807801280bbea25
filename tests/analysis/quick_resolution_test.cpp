#include "analysis/quick_resolution.hpp"

#include <doctest/doctest.h>

#include "oa/construct/derived.hpp"
#include "oa/construct/hadamard/orders.hpp"

using namespace oasolve;

TEST_CASE("a small array gets its generalized resolution") {
  const std::optional<Resolution> resolution = quick_resolution(hadamard_matrix(12).saturated(), 2, Stop());
  CHECK(resolution.value().value == doctest::Approx(11.0 / 3));
  CHECK(!has_aliased_main_effect(resolution));
  CHECK(has_aliased_main_effect(quick_resolution(hadamard_matrix(8).saturated(), 2, Stop())));
  CHECK(!has_aliased_main_effect(quick_resolution(fold_over(hadamard_matrix(8).saturated()), 3, Stop())));
}

TEST_CASE("one completely aliased set settles a large array, and without one there is no answer" *
          doctest::test_suite("slow")) {
  CHECK(quick_resolution(fold_over(hadamard_matrix(256).saturated()), 3, Stop()).value().value == 4);
  CHECK(!quick_resolution(fold_over(hadamard_matrix(252).saturated()), 3, Stop()));
}
