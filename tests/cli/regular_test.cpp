#include <doctest/doctest.h>
#include <fmt/format.h>

#include "oa/check/checker.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

TEST_CASE("the command of the stored fractions repeats them") {
  const Json found = run_oasolve(words("search regular -N 32 -k 16 --width 100 --seed 1 --json")).json();
  const Json stored = run_oasolve(words("catalog regular -N 32 --json")).json();
  REQUIRE(found["results"].items.size() == 11);
  CHECK(stored["results"].items.size() == 26);
  for (std::size_t i = 0; i < 11; ++i) CHECK(found["results"][i] == stored["results"][i]);
}

TEST_CASE("a regular fraction is shown with its generators, or written") {
  for (const std::string command : {"search", "catalog"}) {
    const std::string text = run_oasolve(words(command + " regular -N 16 -k 5")).out;
    CHECK(contains(text, "V           A5 = 1"));
    CHECK(contains(text, "Yates's numbering: 15"));
    const Json written = run_oasolve(words(command + " regular -N 64 -k 8 -o - --format json")).json();
    CHECK(check::has_strength(written["arrays"][0]["array"].rows(), std::vector(8, 2), 4));
  }
}

TEST_CASE("a size without a regular fraction is refused with the way out") {
  const std::vector<std::pair<std::string, std::string>> refused{
      {"search regular -N 96", "power of 2"},
      {"search regular -N 8192", "4096"},
      {"search regular -N 64 -k 64", "from 7 to 63"},
      {"search regular -N 64 -k 6", "full factorial"},
      {"search regular -N 64 --width 99999", "--width"},
      {"catalog regular -N 64 -o -", "takes one array"},
      {"catalog regular -N 4096 -k 900", "oasolve search regular -N 4096 -k 900"},
      {"catalog get -N 256 -k 40", "oasolve catalog regular -N 256 -k 40"}};
  for (const auto& [line, message] : refused) {
    const Outcome outcome = run_oasolve(words(line));
    CHECK(outcome.status == 2);
    CHECK_MESSAGE(contains(outcome.err, message), outcome.err);
  }
}

TEST_CASE("a search for regular fractions ends at its time limit") {
  const Outcome outcome = run_oasolve(words("search regular -N 4096 -k 20 --width 10000 --time-limit 0.3 --json"));
  CHECK(outcome.status == 3);
  CHECK(outcome.json()["complete"].text == "false");
}

TEST_CASE("design takes a large fraction from the catalog") {
  const Json design = run_oasolve(words("design -N 128 -k 23 --json")).json();
  CHECK(design["source"].text == "catalog");
  CHECK(design["scaled_gwp"][3].integer() == 83L * 128 * 128);
  CHECK(design["generalized_resolution"].text == "4");
}

TEST_CASE("design has resolution V for 23 factors in 512 runs" * doctest::test_suite("slow")) {
  const Json design = run_oasolve(words("design -k 23 --resolution V --json")).json();
  CHECK(design["runs"].integer() == 512);
  CHECK(check::has_strength(design["array"].rows(), std::vector(23, 2), 4));
}

TEST_CASE("design warns of complete aliasing with a way out that works" * doctest::test_suite("slow")) {
  for (const std::string factors : {"-k 7", "-s 3^4", "-s 4,2^4", "-k 3", "-s 3^13", "-k 5 --blocks 2"}) {
    const std::string notes = run_oasolve(words("design " + factors)).err;
    INFO(notes);
    CHECK(contains(notes, "Resolution: III (generalized resolution 3)."));
    const std::size_t warning = notes.find("is completely aliased with the interaction");
    REQUIRE(warning != std::string::npos);
    const std::size_t start = notes.find("; ", warning) + 2;
    const std::string way_out = notes.substr(start, notes.find(" avoids") - start);
    const std::string kept = way_out.starts_with("-N") ? factors.substr(0, factors.find(" -N")) : factors;
    const Outcome other = run_oasolve(words(fmt::format("design {} {}", kept, way_out)));
    CHECK(other.status == 0);
    CHECK(!contains(other.err, "completely aliased"));
  }
}

TEST_CASE("the resolution is said in Roman numerals, and a warning names a main effect that is lost") {
  CHECK(contains(run_oasolve(words("gma -N 24 -k 8")).out, "IV (generalized resolution 4.6667)"));
  CHECK(contains(run_oasolve(words("design -s 4,2^4")).err, "with the interaction A:"));
  CHECK(contains(run_oasolve(words("design -k 11")).err, "Resolution: III (generalized resolution 3.6667)."));
  CHECK(contains(run_oasolve(words("design -k 3 -N 8")).err, "Resolution: full"));
  CHECK(contains(run_oasolve(words("catalog regular -N 4096 -k 13")).out, "XIII"));
}

TEST_CASE("where the least aberration allows it, design has no completely aliased main effect") {
  for (const std::string factors : {"-k 13", "-k 30", "-k 31", "-k 63", "-k 127", "-N 18 -s 2,3^4", "-N 256 -k 140"}) {
    const Outcome outcome = run_oasolve(words("design --json --search-time 0 " + factors));
    INFO(factors);
    CHECK(std::stod(outcome.json()["generalized_resolution"].text) > 3);
    CHECK(!contains(outcome.err, "completely aliased"));
  }
}
