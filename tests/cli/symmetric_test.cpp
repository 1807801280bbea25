#include "oasolve/api/symmetric.hpp"

#include <filesystem>
#include <numeric>
#include <set>

#include <doctest/doctest.h>

#include "oa/check/symmetry.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Outcome run_symmetric(const std::string& line) { return run_oasolve(words("search symmetric --threads 1 " + line)); }

std::vector<int> all_columns_of(const check::Rows& rows) {
  std::vector<int> columns(rows.front().size());
  std::iota(columns.begin(), columns.end(), 0);
  return columns;
}

}  // namespace

TEST_CASE("search symmetric gives the columns asked for, with generators that the array and its spares keep") {
  for (const std::string levels : {"2^3,5,2^5", "2^17"}) {
    const Outcome outcome = run_symmetric("-N 20 -s " + levels + " --starts 2000 --json");
    CHECK(outcome.status == 0);
    const Json report = outcome.json();
    CHECK(report["ended_by"].text == "found");
    const Json& result = report["results"].items.at(0);
    CHECK(result["array"].rows().front().size() == parse_levels(levels).size());
    CHECK(check::has_strength(result["array"].rows(), parse_levels(levels), 2));
    CHECK(result["scaled_gwp"].integers() == check::scaled_gwp(result["array"].rows(), parse_levels(levels)));

    const Json whole = run_symmetric("-N 20 -s " + levels + " --starts 2000 --json --whole-orbits").json();
    const check::Rows rows = whole["results"].items.at(0)["array"].rows();
    for (const Json& generator : result["group"]["generators"].items) {
      CHECK(check::maps_to_themselves(rows, all_columns_of(rows), parse_cycles(generator.text, 20)));
    }
  }
}

TEST_CASE("search symmetric takes a group, or the order of one") {
  const Outcome given = run_symmetric("-N 12 -k 11 --group (1,2,3,4,5,6,7,8,9,10,11);(2,4,10,6,5)(3,7,8,11,9)");
  CHECK(given.status == 0);
  CHECK(contains(given.out, "Group: order 55\nGenerator: (1,2,3,4,5,6,7,8,9,10,11)\n"));
  CHECK(contains(given.out, "orbits of columns: 11\n"));
  const Json drawn = run_symmetric("-N 20 -k 19 --group-order 9 --starts 2000 --json").json();
  CHECK(drawn["results"].items.at(0)["group"]["order"].integer() == 9);
}

TEST_CASE("the check of a symmetry refuses a permutation that is none") {
  const check::Rows rows{{0, 0}, {0, 1}, {1, 0}, {1, 1}};
  CHECK(check::maps_to_themselves(rows, {0, 1}, {0, 2, 1, 3}));
  CHECK(check::maps_to_themselves(rows, {0}, {2, 3, 0, 1}));
  CHECK(!check::maps_to_themselves(rows, {0}, {0, 2, 1, 3}));
  CHECK(!check::maps_to_themselves(rows, {0, 1}, {1, 0, 2, 3}));
}

TEST_CASE("any two columns of a difference scheme differ by each level equally often") {
  for (const int levels : {3, 4}) {
    const Outcome outcome =
        run_symmetric(fmt::format("-N {} -s {}^12 --difference-scheme --starts 2000 --json", 12 * levels, levels));
    const check::Rows scheme = outcome.json()["results"].items.at(0)["scheme"].rows();
    REQUIRE(scheme.size() == 12);
    for (int a = 0; a < 12; ++a) {
      CHECK(scheme[a][0] + scheme[0][a] == 0);
      for (int b = 0; b < a; ++b) {
        std::vector<int> tally(levels);
        for (const auto& row : scheme) ++tally[levels == 4 ? row[a] ^ row[b] : (row[a] + 3 - row[b]) % 3];
        CHECK(tally == std::vector(levels, 12 / levels));
      }
    }
  }
}

TEST_CASE("without a number of columns, search symmetric gives the widest array") {
  const Outcome outcome = run_symmetric("-N 18 -s 3 --starts 40 --json");
  CHECK(outcome.status == 0);
  CHECK(outcome.json()["results"].items.at(0)["columns"].integer() == 7);
}

TEST_CASE("an array that is not found is status 3, and nothing is written") {
  const ScratchFolder folder;
  const std::string path = folder / "none.csv";
  const Outcome outcome = run_symmetric("-N 12 -s 3,2^5 --starts 30 --json -o " + path);
  CHECK(outcome.status == 3);
  CHECK(contains(outcome.err, "does not show that there is none; the closest has the levels 3,2^4"));
  CHECK(outcome.json()["results"].items.empty());
  CHECK(outcome.json()["ended_by"].text == "starts");
  CHECK(!std::filesystem::exists(path));
  CHECK(run_symmetric("-N 36 -s 6^4 --time-limit 0.05 --json").json()["ended_by"].text == "time-limit");
  const Outcome too_wide = run_symmetric("-N 12 -k 12");
  CHECK(too_wide.status == 3);
  CHECK(contains(too_wide.err, "Rao's bound"));
}

TEST_CASE("search symmetric names what is wrong with a request") {
  for (const auto& [line, message] : std::vector<std::pair<std::string, std::string>>{
           {"--group (1,2", "write cycles of runs"},
           {"--group 1,2,3", "write cycles of runs"},
           {"--group (1,13)", "numbered 1 to 12"},
           {"--group (1,2)(2,3)", "run 2 is twice"},
           {"--group (1,2,3,4,5,6,7);(1,2)", "more than 1024 permutations"},
           {"--group (1,2) --group-order 2", "leave out --group"},
           {"--group (1,2) --difference-scheme", "leave out --group"},
           {"--group-order 9-3", "rising range"},
           {"--group-order few", "a range such as 6-15"},
           {"--group-order 3 --difference-scheme", "a multiple of 2"},
           {"-s 3,2^4 --difference-scheme", "the same levels"}}) {
    const Outcome outcome = run_symmetric("-N 12 -k 5 " + line);
    CHECK(outcome.status == 2);
    CHECK_MESSAGE(contains(outcome.err, message), outcome.err);
  }
  CHECK_THROWS_AS(search_symmetric({.size = {.runs = 4, .columns = 3}, .group = {{0, 1, 1, 3}}}), InputError);
}
