#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

const char* const eight_runs = "Speed,Heat,Feed\n1,1,1\n-1,-1,1\n1,-1,-1\n-1,1,-1\n1,-1,-1\n1,1,1\n-1,1,-1\n-1,-1,1\n";
const char* const cube = "000\n001\n010\n011\n100\n101\n110\n111\n";

}  // namespace

TEST_CASE("the usual loop works through files alone") {
  const ScratchFolder folder;
  REQUIRE(run_oasolve({"enumerate", "-N", "20", "-k", "6", "-o", folder / "6.oa"}).status == 0);
  const Json all = run_oasolve({"extend", folder / "6.oa", "-k", "7", "-o", folder / "7.oa", "--json"}).json();
  REQUIRE(all["results"].items.size() == 1);
  CHECK(all["results"][0]["classes"].integer() == 474);
  REQUIRE(run_oasolve({"analyze", folder / "7.oa", "--sort", "gwp", "--top", "24", "-o", folder / "top.oa"}).status ==
          0);
  const Json next = run_oasolve({"extend", folder / "top.oa", "-k", "8", "--json"}).json()["results"][0];
  CHECK(next["classes"].integer() < 1603);
  CHECK(next["scaled_gwp"] ==
        run_oasolve(words("enumerate -N 20 -k 8 --json")).json()["results"].items.back()["scaled_gwp"]);
}

TEST_CASE("a witness keeps the given columns, their names and the run order") {
  const Outcome outcome = run_oasolve(words("extend - -k 7 --first --json"), eight_runs);
  const auto rows = outcome.json()["results"][0]["array"].rows();
  CHECK(check::has_strength(rows, std::vector<int>(7, 2), 2));
  const auto given = run_oasolve(words("convert - - --format csv"), eight_runs).out;
  CHECK(run_oasolve(words("convert - - --format csv --select 1-3"),
                    run_oasolve(words("extend - -k 7 --first -o - --format csv"), eight_runs).out)
            .out == given);
}

TEST_CASE("that none exists is an answer") {
  for (const char* line : {"extend - -k 8 --json", "extend - -k 8 --first --json"}) {
    const Outcome outcome = run_oasolve(words(line), eight_runs);
    CHECK(outcome.status == 0);
    CHECK(outcome.json()["complete"].text == "true");
    CHECK(outcome.json()["results"][0]["classes"].integer() == 0);
  }
  const Outcome broken = run_oasolve(words("extend - -k 4 --bound A3=0 --at 4 --json"), eight_runs);
  CHECK(broken.json()["results"][0]["classes"].integer() == 0);
  CHECK(contains(broken.err, "breaks bound"));
}

TEST_CASE("new columns may have other levels") {
  const Json result = run_oasolve(words("extend - -k 4 --new-levels 4 -t 2 --json"), cube).json()["results"][0];
  CHECK(check::has_strength(result["array"].rows(), {2, 2, 2, 4}, 2));
}

TEST_CASE("unclear and impossible requests are refused") {
  const auto refused = [](const char* line, const char* input, const char* cause) {
    const Outcome outcome = run_oasolve(words(line), input);
    CHECK(outcome.status == 2);
    CHECK_MESSAGE(contains(outcome.err, cause), outcome.err);
  };
  refused("extend - -k 4", cube, "-t 3");
  refused("extend - -k 4 -t 3", eight_runs, "has strength 2");
  refused("extend - -k 2", eight_runs, "already has 3 columns");
  refused("extend -", eight_runs, "how many columns to extend to, with -k");
  refused("extend - -k 4 --new-levels 3", eight_runs, "does not divide");
}

TEST_CASE("a long parent whose lattice overflows is not left to the cells") {
  const Outcome outcome =
      run_oasolve({"extend", project_file("tests/data/oa160-9.txt"), "-t", "4", "-k", "10", "--json"});
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  CHECK(outcome.json()["results"][0]["classes"].integer() == 0);
  CHECK(outcome.json()["nodes"].integer() < 10000);
}
