#include "analysis/criterion.hpp"

#include <cmath>

#include <doctest/doctest.h>

#include "analysis/determinant.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

TEST_CASE("isomorphic arrays tie under every criterion") {
  Random random(1);
  const Array array = random_array(random, 20, std::vector(4, 2));
  const Array copy = shuffled(random, array);
  for (const std::string name :
       {"gwp", "A3", "strength", "resolution", "j", "distances", "repeats", "group", "rank", "d-efficiency",
        "ds-efficiency", "a-efficiency", "pec", "pic", "word-types", "runs", "columns", "rank,A4,pic"}) {
    const Criterion criterion = Criterion::named(name).value_or(Criterion());
    CHECK(criterion.name() == name);
    CHECK(std::is_eq(criterion.compare(Rated(array), Rated(copy))));
  }
  for (const char* wrong : {"A0", "", "gwp,", "gwp,size"}) CHECK_FALSE(Criterion::named(wrong));
  CHECK(Criterion::parse("GWP, gwp", "sort").is_gwp());
}

TEST_CASE("the key comes first, the pattern breaks its ties, and a bound never prunes the better array") {
  const Array factorial = Array::full_factorial(8, std::vector{2, 2, 2});
  const auto with_column = [&](std::vector<Level> entries) {
    Array array = factorial;
    array.append_entries(2, entries);
    return array;
  };
  const Array four = with_column({0, 1, 1, 0, 1, 0, 0, 1});
  const Array three = with_column({0, 0, 1, 1, 1, 1, 0, 0});
  for (const auto& [name, four_wins] : {std::pair{"gwp", true},
                                        {"resolution", true},
                                        {"runs", true},
                                        {"a3", true},
                                        {"a4", false},
                                        {"a2,a4", false},
                                        {"runs,a4,gwp", false},
                                        {"a3,a4", true},
                                        {"gwp,a4", true}}) {
    const Criterion criterion = Criterion::named(name).value_or(Criterion());
    CHECK(std::is_lt(criterion.compare(Rated(four), Rated(three))) == four_wins);
    CHECK(std::is_gt(criterion.compare(Rated(three), Rated(four))) == four_wins);
    if (criterion.bounded_by_entry(3)) CHECK(four_wins);
  }
  CHECK(Criterion().bounded_by_entry(3));
}

TEST_CASE("a determinant in several panels is that of the whole") {
  constexpr int size = 810;  // I + J has the determinant size + 1.
  CHECK(log_determinant(
            size, [](int a, int b) { return a == b ? 2 : 1; }, 0, Stop()) == doctest::Approx(std::log(size + 1)));
  CHECK(std::isinf(log_determinant(
      3, [](int, int) { return 1; }, 1e-10, Stop())));
}
