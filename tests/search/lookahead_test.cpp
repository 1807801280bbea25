#include "tests/search/classes.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

/// Gives the number of smaller classes that were passed over.
std::uint64_t check_from(const Classes& all, EnumerationRequest request, int least) {
  CAPTURE(least);
  request.least_columns = least;
  const Classes some(request);
  std::uint64_t skipped = 0;
  for (int columns = 0; columns <= request.problem.family().columns(); ++columns) {
    skipped += all.tally[columns].classes - some.tally[columns].classes;
    CHECK(some.arrays[columns].size() == (columns < least ? 0 : all.arrays[columns].size()));
    if (columns < least) continue;
    CHECK(some.tally[columns].best.pattern == all.tally[columns].best.pattern);
    CHECK(some.tally[columns].best.classes == all.tally[columns].best.classes);
  }
  return skipped;
}

std::uint64_t check_all(const Family& family, const std::vector<std::string>& constraints = {}) {
  const EnumerationRequest request = request_for(family, constraints);
  const Classes all(request);
  std::uint64_t skipped = 0;
  for (int least = family.strength + 1; least <= family.columns(); ++least) skipped += check_from(all, request, least);
  return skipped;
}

}  // namespace

TEST_CASE("looking ahead loses no class with the wanted columns") {
  CHECK(check_all(Family::make(16, 2, {2})) > 0);
  CHECK(check_all(Family::make(20, 2, {2}), {"min-j"}) > 0);
  CHECK(check_all(Family::make(20, 2, {2}, 10), {"min-j", "bound=A4=15@10"}) > 0);
  CHECK(check_all(Family::make(24, 3, {2})) > 0);
  CHECK(check_all(Family::make(18, 2, {3})) > 0);
  CHECK(check_all(Family::make(20, 2, parse_levels("5,2^8"))) > 0);
  check_all(Family::make(16, 2, parse_levels("4^2,2^7")));
  check_all(Family::make(16, 2, parse_levels("2^2,4,2^3,4")));
}

TEST_CASE("adding up the shares to come loses no class within a bound") {
  CHECK(check_all(Family::make(16, 2, {2}, 10), {"bound=A3=9@10"}) > 0);
  CHECK(check_all(Family::make(20, 2, {2}, 11), {"bound=A3=9.2@11"}) > 0);
  CHECK(check_all(Family::make(20, 2, {2}, 9), {"bound=A3=5.5@9", "max-j4=4"}) > 0);
  CHECK(check_all(Family::make(32, 3, {2}, 11), {"bound=A4=27@11"}) > 0);
  CHECK(check_all(Family::make(16, 2, {2}, 9), {"bound=A5=6@9"}) > 0);
}

TEST_CASE("at strength 1 a column may repeat, so a short list rules nothing out") {
  CHECK(check_all(Family::make(4, 1, {2}, 6)) == 0);
}

TEST_CASE("looking ahead loses no class of the larger series" * doctest::test_suite("slow")) {
  CHECK(check_all(Family::make(20, 2, {2})) > 0);
  CHECK(check_all(Family::make(28, 2, {2}, 15), {"min-j"}) > 0);
  CHECK(check_all(Family::make(40, 3, {2})) > 0);
  CHECK(check_all(Family::make(20, 2, {2}, 15), {"bound=A3=26@15"}) > 0);
  CHECK(check_all(Family::make(40, 3, {2}, 13), {"bound=A4=44@13"}) > 0);
  CHECK(check_all(Family::make(28, 2, {2}, 12), {"min-j", "bound=A4=30@12"}) > 0);
}
