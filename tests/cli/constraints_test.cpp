#include <doctest/doctest.h>

#include "tests/support/program.hpp"

using namespace oasolve::test;

namespace {

Outcome run_line(const std::string& line, const std::vector<std::string>& more = {}) {
  std::vector<std::string> arguments = words(line);
  arguments.insert(arguments.end(), more.begin(), more.end());
  return run_oasolve(arguments);
}

long last_count(const Outcome& outcome) {
  CAPTURE(outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.json()["results"].items.back()["classes"].integer();
}

}  // namespace

TEST_CASE("the constraints are listed") {
  const std::string text = run_line("constraints").out;
  for (const char* usage : {"min-distance=D", "max-jN=V", "fold-over", "min-j", "none", "random"}) {
    CHECK(contains(text, usage));
  }
  CHECK(run_line("constraints --json").json()["constraints"][0]["name"].text == "orthogonality");
}

TEST_CASE("enumerate, extend and search forward take constraints") {
  const ScratchFolder folder;
  const Outcome direct = run_line("enumerate -N 16 -k 6 --constraint max-j3=8 --constraint min-distance=1 --json");
  CHECK(direct.json()["request"]["constraints"].items.size() == 2);
  CHECK(last_count(direct) < 27);
  REQUIRE(run_line("enumerate -N 16 -k 4 -o", {folder / "k4.oa"}).status == 0);
  for (const char* line : {"extend -k 6 --constraint max-j3=8 --constraint min-distance=1 --json",
                           "enumerate -k 6 --constraint max-j3=8 --constraint min-distance=1 --json --from"}) {
    CHECK(last_count(run_line(line, {folder / "k4.oa"})) == last_count(direct));
  }
  const Json found = run_line("search forward -N 16 --constraint fold-over --starts 1 --json").json()["results"];
  CHECK(found.items.back()["columns"].integer() == 8);
  CHECK(contains(run_line("enumerate -N 16 -k 6 --constraint min-distance=2").out, "holds at 6 columns"));
}

TEST_CASE("a stored run goes on under its own constraints only, with any propagator and brancher") {
  const ScratchFolder folder;
  const std::string same = "enumerate -N 20 -k 7 --json --constraint max-j4=12 --constraint min-distance=1";
  REQUIRE(run_line(same + " --part 1/2 --out", {folder / "1"}).status == 0);
  REQUIRE(run_line(same + " --part 2/2 --reuse off --propagator none --brancher random --out", {folder / "2"}).status ==
          0);
  CHECK(last_count(run_line("merge --json", {folder / "1", folder / "2", "--out", folder / "whole"})) ==
        last_count(run_line(same)));
  CHECK(run_line("enumerate -N 20 -k 7 --constraint min-distance=1 --constraint max-j4=12 --out", {folder / "whole"})
            .status == 0);
  for (const char* other : {"-k 7 --constraint max-j4=12", "-k 7 --constraint max-j4=12 --constraint min-distance=2",
                            "-k 8 --constraint max-j4=12 --constraint min-distance=1"}) {
    CAPTURE(other);
    CHECK(run_line(std::string("enumerate -N 20 ").append(other), {"--out", folder / "whole"}).status == 2);
  }
  // Arrays with repeated runs at 7 columns may lose them at 8, and the stored run has none of those.
  REQUIRE(run_line(same + " --keep 7 --out", {folder / "last"}).status == 0);
  const Outcome further =
      run_line("enumerate -k 8 --constraint max-j4=12 --constraint min-distance=1 --from", {folder / "last"});
  CHECK(contains(further.err, "min-distance=1 on the way to 7 columns"));
  CHECK_FALSE(contains(further.err, "max-j4"));
}

TEST_CASE("the statistics name the propagator and the brancher") {
  const std::string line = "enumerate -N 16 --constraint fold-over --reuse off --stats";
  const std::string choices = " --propagator none --brancher random";
  CHECK(contains(run_line(line + choices).out, "Propagator: none\nBrancher: random\n"));
  const Json replaced = run_line(line + choices, {"--json"}).json();
  CHECK(replaced["brancher"].text == "random");
  CHECK(replaced["nodes"].integer() > run_line(line, {"--json"}).json()["nodes"].integer());
}

TEST_CASE("bad constraints and choices are refused with the way out") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"--constraint min-distance=2", "-k"},     {"-k 5 --constraint min-distance", "min-distance=VALUE"},
      {"--constraint max-j=8", "max-j3=8"},      {"--constraint foldover", "fold-over"},
      {"--propagator mine", "choose from none"}, {"--propagator none", "--constraint"},
      {"--brancher mine", "choose from random"}, {"--brancher random --orthogonality lattice", "leave out"}};
  for (const auto& one : cases) {
    const Outcome outcome = run_line("enumerate -N 16", words(one.first));
    CAPTURE(outcome.err);
    CHECK(outcome.status == 2);
    CHECK(contains(outcome.err, one.second));
  }
}

TEST_CASE("the harness runs from the command line, and says when it has shown little") {
  const Outcome working = run_line("harness -N 12 -k 6 --constraint max-j3=4 --brancher random");
  CHECK(working.status == 0);
  CHECK(contains(working.out, "orthogonality: no fault"));
  CHECK(contains(working.out, "max-j3=4: no fault"));
  CHECK(working.err.empty());
  CHECK(contains(run_line("harness -N 12 -k 6 --constraint max-j3=12").err, "rejects no column"));
  CHECK(contains(run_line("harness -N 12 -k 6 --constraint fold-over").err, "accepts no column"));
}

TEST_CASE("the harness tests a bound as a proof uses it too") {
  const Outcome outcome = run_line("harness -N 12 -s 3,2^4 --bound A3=2 --at 5 --walks 2 --json");
  CHECK(outcome.status == 0);
  const Json results = outcome.json()["results"];
  REQUIRE(results.items.size() == 4);
  CHECK(results[3]["constraint"].text == "scaled-A3=288 in a proof, after tightening");
  CHECK(results[3]["rejected"].integer() > 0);
}

TEST_CASE("the harness ends at its time limit, and does not call that a pass") {
  const Outcome outcome = run_line("harness -N 32 -t 3 -k 8 --walks 1000000 --time-limit 0.1");
  CHECK(outcome.status == 3);
  CHECK(contains(outcome.out, "so far"));
  CHECK(contains(outcome.err, "time limit"));
}

TEST_CASE("with mixed levels, the rows that a forecast prunes show no bound") {
  const std::string line = "enumerate -N 12 -s 3,2^4 --bound A3=2 --at 5";
  CHECK(contains(run_line(line).out, "need not be GMA"));
  const std::string json = run_line(line, {"--json"}).out;
  CHECK(contains(json, "scaled_bound"));
  CHECK(json.find("scaled_bound") == json.rfind("scaled_bound"));
}
