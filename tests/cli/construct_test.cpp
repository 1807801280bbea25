#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Outcome construct(const std::string& line, std::string_view input = {}) {
  return run_oasolve(words("construct " + line), input);
}

}  // namespace

TEST_CASE("each kind of construction gives its orthogonal array") {
  struct Case {
    const char* line;
    int runs, columns, levels, strength;
  };
  for (const Case& one : std::vector<Case>{{"saturated -N 92", 92, 91, 2, 2},
                                           {"saturated -N 28 --method paley2", 28, 27, 2, 2},
                                           {"fold-over -N 40", 40, 20, 2, 3},
                                           {"rao-hamming -N 64 -s 4", 64, 21, 4, 2},
                                           {"addelman-kempthorne -N 54 -s 3", 54, 25, 3, 2},
                                           {"bush -s 4 -t 3", 64, 6, 4, 3},
                                           {"ovoid", 81, 10, 3, 3},
                                           {"linear -s 3 1011 0,1,1,2", 9, 4, 3, 2},
                                           {"nordstrom-robinson -N 128", 128, 15, 2, 4}}) {
    CAPTURE(one.line);
    const Outcome outcome = construct(std::string(one.line) + " --json");
    REQUIRE(outcome.status == 0);
    const Json array = outcome.json()["arrays"][0];
    CHECK(array["strength"].integer() == one.strength);
    CHECK(array["array"].items.size() == one.runs);
    CHECK(check::has_strength(array["array"].rows(), std::vector<int>(one.columns, one.levels), one.strength));
  }
}

TEST_CASE("constructions read each other's output") {
  const Outcome matrices = construct("hadamard -N 16 --all");
  CHECK(contains(matrices.err, "classes: 5; switching leads to no other"));
  const Outcome saturated = construct("saturated --from -", matrices.out);
  CHECK(contains(saturated.err, "5 x OA(16,15,2,2)"));
  CHECK(contains(construct("fold-over --from -", saturated.out).err, "5 x OA(32,16,2,3)"));
  CHECK(construct("hadamard -N 2 --format csv").out == "X1,X2\n1,1\n1,-1\n");
  CHECK(construct("linear --generator -", "101\n011\n").out == "0 0 0\n0 1 1\n1 0 1\n1 1 0\n");
}

TEST_CASE("--from takes several files") {
  const ScratchFolder folder;
  const std::string a = folder.write("a.txt", construct("hadamard -N 8").out);
  const std::string b = folder.write("b.txt", construct("saturated -N 12").out);
  CHECK(run_oasolve({"construct", "saturated", "--from", a, b, "--json"}).json()["arrays"].items.size() == 2);
}

TEST_CASE("a list of classes says whether switching is exhausted") {
  const Outcome some = construct("hadamard -N 32 --classes 3 --json");
  CHECK(some.status == 0);
  CHECK(some.json()["closed"].text == "false");
  CHECK(some.json()["arrays"].items.size() == 3);
  CHECK(construct("saturated -N 20 --all --json").json()["closed"].text == "true");
  CHECK(construct("hadamard -N 32 --all --time-limit 0.05").status == 3);
}

TEST_CASE("what cannot be constructed is refused with the nearest thing that works") {
  for (const auto& [line, message] :
       std::vector<std::pair<std::string, std::string>>{{"hadamard -N 30", "try 28 or 32"},
                                                        {"hadamard -N 668", "no construction here"},
                                                        {"hadamard -N 32 --all", "--classes"},
                                                        {"hadamard", "-N"},
                                                        {"hadamard --from -", "neither a Hadamard matrix"},
                                                        {"saturated -N 2", "try 4"},
                                                        {"fold-over -N 28", "try 24 or 32"},
                                                        {"fold-over --from -", "column 2 has 3"},
                                                        {"rao-hamming -N 36 -s 6", "try 5 or 7"},
                                                        {"rao-hamming -N 30 -s 3", "try 27 or 81"},
                                                        {"addelman-kempthorne -N 27 -s 3", "try 18 or 54"},
                                                        {"ovoid -s 32", "go up to"},
                                                        {"linear -s 3", "give either"},
                                                        {"linear --generator missing.txt", "missing.txt"},
                                                        {"nordstrom-robinson -N 100", "try 64 or 128"}}) {
    const std::string shown = line;
    CAPTURE(shown);
    const Outcome outcome = construct(line, "0 0\n0 1\n0 2\n1 0\n1 1\n1 2\n");
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_MESSAGE(contains(outcome.err, message), outcome.err);
  }
}

TEST_CASE("mixed arrays are constructed, and composed from files") {
  CHECK(contains(construct("mixed -N 36 -s 2^11,3^12").err, "OA(36, 2^11,3^12, 2), checked"));
  CHECK(contains(construct("mixed -N 32 -s 4 -k 9").err, "OA(32,9,4,2)"));
  CHECK(contains(construct("difference-scheme -N 48 -s 4").err, "OA(48, 4^12,12, 2)"));
  CHECK(contains(construct("latin-squares -s 10").err, "OA(100,4,10,2)"));
  CHECK(contains(construct("latin-squares -s 6").err, "OA(36,3,6,2)"));
  const ScratchFolder folder;
  const std::string four = folder.write("L4.txt", construct("saturated -N 4").out);
  CHECK(contains(construct("product - " + four, construct("bush -s 3").out).err, "OA(36, 3^4,2^3, 2)"));
  const Outcome grouped = construct("group - --group 1,2", construct("rao-hamming -N 8").out);
  CHECK(contains(grouped.err, "OA(8, 4,2^4, 2)"));
  CHECK(contains(construct("replace - " + four + " --column 1", grouped.out).err, "OA(8,7,2,2)"));

  const Outcome none = construct("mixed -N 12 -s 3,2^5");
  CHECK(none.status == 2);
  CHECK(contains(none.err, "try 24 runs"));
  CHECK(contains(construct("mixed -N 9 -s 3").err, "-s 3 -k 4"));
  CHECK(contains(construct("replace - " + four + " --column 2", grouped.out).err, "as many runs, not 4"));
  CHECK(contains(construct("group " + four + " --group 1-3").err, "equally often"));
}
