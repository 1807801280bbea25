#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oasolve/family.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

std::vector<std::string> fitting_sizes(const std::string& options) {
  const Json report = run_oasolve(words("catalog list --fits --json " + options)).json();
  std::vector<std::string> sizes;
  for (const Json& size : report["sizes"].items) {
    std::vector<int> levels;
    for (const Json& count : size["levels"].items) levels.push_back(static_cast<int>(count.integer()));
    sizes.push_back(levels_text(levels));
  }
  return sizes;
}

void check_status(const std::string& line, int status, std::string_view message) {
  CAPTURE(line);
  const Outcome outcome = run_oasolve(words(line));
  CHECK(outcome.status == status);
  CHECK_MESSAGE(contains(outcome.err, message), outcome.err);
}

}  // namespace

TEST_CASE("design says where its array comes from") {
  check_status("design -N 12 -k 11", 0, "Origin: the built-in catalog.");
  check_status("design -N 6 -s 2,3", 0, "Origin: a full factorial.");
  check_status("design -N 72 -s 3^24,24 --search-time 0", 0, "Origin: a difference scheme.");
  const Json report = run_oasolve(words("design -N 54 -s 3^10,9,3^10,6 --search-time 0 --json")).json();
  CHECK(report["origin"].text == "nesting a difference scheme in an array of 18 runs");
  CHECK(check::has_strength(report["array"].rows(), parse_levels("3^10,9,3^10,6"), 2));
}

TEST_CASE("catalog list shows what fits in some runs") {
  using Texts = std::vector<std::string>;
  CHECK(fitting_sizes("-N 12") == Texts{"6,2^2", "4,3", "3,2^4", "2^11"});
  CHECK(fitting_sizes("-N 18 -s 2,3") == Texts{"3^7,2"});
  CHECK(fitting_sizes("-N 24 -s 2 -t 3") == Texts{"2^12"});
  CHECK(fitting_sizes("-N 13").empty());
  CHECK(contains(run_oasolve(words("catalog list -N 72 --fits")).out, "24,3^24"));
  check_status("catalog list -N 75", 0, "--fits lists");
  check_status("catalog list --fits", 2, "needs -N");
  check_status("catalog list --fits -N 12 -k 3", 2, "leave out -k");
  check_status("catalog list --fits -N 144", 2, "name fewer");
  check_status("catalog list --fits -N 2000", 2, "from 2 to 1024");
}

TEST_CASE("construct code finds a cap, and says when it cannot") {
  check_status("construct code -N 81 -s 3 -k 10 -t 3", 0, "OA(81,10,3,3), checked");
  check_status("construct code -N 81 -s 3 -k 11 -t 3 --time-limit 0.05", 3, "stopped");
  check_status("construct code -N 81 -s 3 -k 20 -t 3", 2, "need at least 117 runs");
  check_status("construct code -N 80 -s 3 -k 5", 2, "81");
}
