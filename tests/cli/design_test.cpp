#include <algorithm>
#include <csignal>
#include <filesystem>
#include <map>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "analysis/aliasing.hpp"
#include "catalog/catalog.hpp"
#include "oa/check/checker.hpp"
#include "oasolve/family.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Outcome design(const std::string& line, std::string_view input = {}) {
  return run_oasolve(words("design " + line), input);
}

/// For a size without a proof, where the test is not about the search.
const std::string no_search = " --search-time 0";

/// The report, whose array the checker has found to have these levels and this strength.
Json checked_design(const std::string& levels, int strength, const std::string& options = {}) {
  const Outcome outcome = design(fmt::format("-s {} {} --json", levels, options));
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  Json report = outcome.json();
  CHECK(report["array"].items.size() == report["runs"].integer());
  CHECK(report["strength"].integer() >= strength);
  CHECK(check::has_strength(report["array"].rows(), parse_levels(levels), strength));
  return report;
}

void check_says(const std::string& line, int status, std::initializer_list<const char*> parts) {
  CAPTURE(line);
  const Outcome outcome = design(line);
  CHECK(outcome.status == status);
  CHECK(outcome.out.empty() == (status != 0));
  for (const std::string part : parts) CHECK_MESSAGE(contains(outcome.err, part), outcome.err);
}

std::vector<std::string> column_of(const Json& sheet, std::size_t place) {
  std::vector<std::string> cells;
  for (std::size_t row = 1; row < sheet.items.size(); ++row) cells.push_back(sheet[row][place].text);
  return cells;
}

}  // namespace

TEST_CASE("requests on which other tools fail get the fewest runs") {
  struct Case {
    std::string levels;
    int strength;
    std::string options;
    int runs;
  };
  std::vector<Case> cases{{"2^7", 2, "", 8},
                          {"2^11", 2, "", 12},
                          {"2^15", 2, "", 16},
                          {"2^11", 3, "-t 3", 24},
                          {"2^5", 4, "--resolution V", 16},
                          {"4^9", 2, "", 32},
                          {"3^25", 2, "", 54},
                          {"2,3^7", 2, "", 18},
                          {"10^4", 2, "", 100},
                          {"10^4", 2, "-N 100", 100},
                          {"2^11,3^12", 2, "", 36},
                          {"3,2,2,3,5,4", 2, "", 360}};
  for (int factors = 9; factors <= 15; ++factors)
    cases.push_back({fmt::format("2^{}", factors), 4, "--resolution 5", 128});
  for (const Case& one : cases) {
    for (const std::string source : {"", " --no-catalog"}) {
      CAPTURE(one.levels + ' ' + one.options + source);
      CHECK(checked_design(one.levels, one.strength, fmt::format("{}{}{}", one.options, source, no_search))["runs"]
                .integer() == one.runs);
    }
  }
}

TEST_CASE("six two-level factors in 24 runs have A3 = 0 and A4 = 5/3") {
  for (const std::string source : {"", "--no-catalog"}) {
    const Json report = checked_design("2^6", 3, "-N 24 " + source);
    const std::vector<BigInt> pattern = check::scaled_gwp(report["array"].rows(), parse_levels("2^6"));
    CHECK(pattern[3] == 24 * 24 * 5 / 3);
    CHECK(report["scaled_gwp"].integers() == pattern);
    CHECK(report["least_runs_proved"].text == "false");
  }
}

TEST_CASE("among the arrays of the least aberration, one without complete aliasing is taken") {
  for (const auto& [levels, runs] : {std::pair{"2^31", 32}, {"2^30", 32}, {"2^13", 16}, {"2,3^4", 18}}) {
    for (const std::string source : {"", " --no-catalog"}) {
      const std::string options = fmt::format("-N {}{}", runs, source);
      CAPTURE(options);
      const Json report = checked_design(levels, 2, options);
      CHECK(report["scaled_gwp"].integers() == find_in_catalog(runs, parse_levels(levels)).value().pattern);
      CHECK_FALSE(worst_aliasing(Array::from_rows(report["array"].rows()), 2, Stop()).complete());
    }
  }
}

TEST_CASE("ties are broken in a large fraction too") {
  CHECK_FALSE(worst_aliasing(Array::from_rows(checked_design("2^127", 2)["array"].rows()), 2, Stop()).complete());
}

TEST_CASE("--criterion resolution gives up the least aberration, and does not call the array proved") {
  const Json report = checked_design("2^20", 2, "-N 32 --criterion resolution --search-time 0.3");
  CHECK(worst_aliasing(Array::from_rows(report["array"].rows()), 2, Stop()).resolution == 3.75);
  CHECK(report["status"].text == "best-known");
}

TEST_CASE("the usual search repeats on any threads and in any order of the factors" * doctest::test_suite("slow")) {
  const Json report = checked_design("4,3^2,2^5", 2, "-N 72 --no-catalog --seed 1 --threads 1");
  CHECK(checked_design("4,3^2,2^5", 2, "-N 72 --no-catalog --seed 1 --threads 3") == report);
  CHECK(checked_design("2^2,3,2^3,4,3", 2, "-N 72 --no-catalog")["scaled_gwp"] == report["scaled_gwp"]);
  const Json unsearched = checked_design("4,3^2,2^5", 2, "-N 72 --no-catalog" + no_search);
  CHECK(report["scaled_gwp"].integers() < unsearched["scaled_gwp"].integers());
}

TEST_CASE("a smaller size that only a search reaches is taken" * doctest::test_suite("slow")) {
  CHECK(checked_design("2^8,4^3", 3, "-t 3")["runs"].integer() == 64);
}

TEST_CASE("runs far past the full factorial have the words of the few that are left over") {
  CHECK(checked_design("2^3", 2, "-N 1004")["scaled_gwp"][2].integer() == 4 * 4);
  CHECK(checked_design("2^4", 2, "-N 404" + no_search)["scaled_gwp"][2].integer() == 4 * 4 * 4);
}

TEST_CASE("a size that cannot exist is refused with the reason and the nearest that do") {
  check_says("-s 3^26 -N 54", 2, {"impossible", "Bose and Bush allows at most 25", "81 runs"});
  check_says("-s 6,5,4,3 -N 600", 2, {"18 does not divide 600", "360 or 720 runs"});
  check_says("-k 5 -N 10", 2, {"4 does not divide 10", "8 or 12 runs"});
  check_says("-k 12 -N 12", 2, {"Rao's bound demands at least 13", "16 runs"});
  check_says("-s 3^5 -N 27 -t 3", 2, {"Bush's bound allows at most 4", "54 runs"});
  check_says("-s 6^4 -N 36", 2, {"Tarry"});
  check_says("-s 3,2^5 -N 12 --no-catalog", 2, {"impossible", "24 runs"});
  check_says("-k 5 -N 16 -t 4 --blocks 2", 2, {"orthogonal to the interactions too", "32 runs"});
  check_says("-s 7,11,13,7,11,13", 2, {"at least 1,002,001 runs", "--nearly --uneven"});
}

TEST_CASE("a size that is open is not called impossible") {
  check_says("-s 10^5 -N 100 --time-limit 0.2", 3, {"one may exist", "the time limit"});
  check_says("-s 26^7 -N 676", 3, {"one may exist", "too large to search for"});
}

TEST_CASE("a signal ends the search, and nothing is written") {
  const ScratchFolder folder;
  Program program(words("design -s 10^5 -N 100 --time-limit 600 -o " + folder / "plan.csv"));
  program.await_handler(SIGINT);
  program.send(SIGINT);
  CHECK(program.wait().status == 3);
  CHECK_FALSE(std::filesystem::exists(folder / "plan.csv"));
}

TEST_CASE("standard error says what is proved, and what more runs would buy") {
  check_says("-k 7", 0,
             {"8 runs", "Strength 2, checked", "Resolution: III", "the least possible", "proved GMA",
              "no degrees of freedom", "12 leave 4 degrees", "16 give strength 3"});
  check_says("-k 7 -N 12", 0, {"8 would do", "4 degrees of freedom"});
  check_says("-s 2,2,3,3,4,5" + no_search, 0, {"360 runs", "--nearly -N 60"});
  check_says("-s 3,5^10" + no_search, 0, {"the fewest found", "75 are not ruled out"});
  check_says("-s 6^4" + no_search, 0, {"72 runs", "the least possible"});
  check_says("-k 100" + no_search, 0, {"104 runs", "without proof of GMA"});
}

TEST_CASE("--min-residual-df takes the fewest runs that leave that many") {
  for (const auto& [wanted, runs] : {std::pair{1, 12}, {4, 12}, {5, 16}}) {
    const Json report = checked_design("2^7", 2, fmt::format("--min-residual-df {}", wanted));
    CHECK(report["runs"].integer() == runs);
    CHECK(report["residual_df"].integer() == runs - 8);
  }
  CHECK(checked_design("2^7", 2, "--min-residual-df 8 --replicates 2")["runs"].integer() == 8);
  CHECK(checked_design("2^5", 4, "-t 4 --min-residual-df 1")["residual_df"].integer() == 32 - 16);
  check_says("-k 7 -N 8 --min-residual-df 2", 2, {"leave 0 degrees", "12 runs"});
}

TEST_CASE("--nearly balances every column, and says how far from orthogonal it is") {
  const Json report = checked_design("2,3,3,3", 1, "--nearly -N 6");
  CHECK(report["strength"].integer() == 1);
  CHECK(report["d_efficiency"].text == "0");
  check_says("-s 2^5 --nearly -N 6", 0, {"NOT orthogonal", "10 of 10 pairs", "at most by 0.33", "A2 = 1.1111"});
  CHECK(checked_design("2^7", 2, "--nearly -N 12")["status"].text == "proved");
  check_says("-s 2,2,3,3,4,5 --nearly -N 50", 2, {"cannot balance", "60 runs", "--uneven"});
}

TEST_CASE("--nearly reaches the least A2 for 2,2,3,3,4,5 in 60 runs" * doctest::test_suite("slow")) {
  // The 9 or 8 combinations of a pair cannot all occur equally often: each such pair adds at least r(P - r).
  CHECK(checked_design("2,2,3,3,4,5", 1, "--nearly -N 60")["scaled_gwp"][1].integer() == 6 * 3 + 2 * 4 * 4);
}

TEST_CASE("each block is balanced, and its runs come together") {
  struct Case {
    const char* levels;
    int strength, blocks, runs;
  };
  for (const Case& one : {Case{"2^6", 2, 2, 8},
                          {"2^7", 2, 2, 12},
                          {"3^3", 2, 3, 9},
                          {"2^4", 2, 3, 12},
                          {"2^8", 3, 4, 16},
                          {"2^6", 4, 2, 32},
                          {"2,3^3", 2, 3, 18}}) {
    CAPTURE(std::string(one.levels));
    const Json report =
        checked_design(one.levels, one.strength, fmt::format("-t {} --blocks {}", one.strength, one.blocks));
    CHECK(report["runs"].integer() == one.runs);
    std::map<long, check::Rows> blocks;
    const check::Rows rows = report["array"].rows();
    for (std::size_t run = 0; run < rows.size(); ++run) blocks[report["block"][run].integer()].push_back(rows[run]);
    CHECK(blocks.size() == one.blocks);
    for (const auto& block : blocks) {
      CHECK(block.second.size() == one.runs / one.blocks);
      CHECK(check::has_strength(block.second, parse_levels(one.levels), one.strength / 2));
    }
    const std::vector<std::string> numbers = column_of(report["sheet"], 1);
    CHECK(std::is_sorted(numbers.begin(), numbers.end()));
  }
}

TEST_CASE("interactions that are confounded with blocks are named") {
  check_says("-k 5 -N 16 --blocks 2", 0, {"see the blocks", "Confounded with blocks: 4 of 10", "partly"});
  check_says("-k 2 --blocks 2", 0, {"1 of 1 two-factor interaction; completely A:B"});
  check_says("-k 3 -N 8 --blocks 2", 0, {"orthogonal to all main effects and two-factor interactions"});
  check_says("-k 3 --replicates 2 --blocks 2", 0, {"1 replicate in each"});
}

TEST_CASE("advice on other sizes hides no loss") {
  check_says("-k 20 -N 64" + no_search, 0, {"72 keep strength 3 (-t 3)", "the resolution falls from IV to III"});
  check_says("-k 10 -N 64" + no_search, 0, {"but raise A4"});
}

TEST_CASE("the seed that is shown repeats the order") {
  const Outcome first = design("-s 3^2,2^5" + no_search);
  const std::string seed = std::to_string(std::stol(first.err.substr(first.err.find("seed ") + 5)));
  CHECK(design("-s 3^2,2^5 --seed " + seed + no_search).out == first.out);
  CHECK(design("-s 3^2,2^5 --seed 1" + seed + no_search).out != first.out);
  CHECK(design("--factor Speed=low,high --factor T=150,175 --standard-order").out ==
        "Run,Speed,T\n1,low,150\n2,low,175\n3,high,150\n4,high,175\n");
}

TEST_CASE("replicates and centre points are in the sheet") {
  const Json report =
      design("--factor T=150,200 --factor Dose=0.1,0.2 --replicates 2 --center-points 3 --blocks 2 --json").json();
  const Json& sheet = report["sheet"];
  std::map<std::string, int> times;
  for (std::size_t row = 1; row < sheet.items.size(); ++row) {
    CHECK(sheet[row][0].text == std::to_string(row));
    ++times[fmt::format("{} {} {}", sheet[row][3].text, sheet[row][4].text, sheet[row][5].text)];
  }
  CHECK(times == std::map<std::string, int>{{"center 175 0.15", 6},
                                            {"corner 150 0.1", 2},
                                            {"corner 150 0.2", 2},
                                            {"corner 200 0.1", 2},
                                            {"corner 200 0.2", 2}});
  CHECK(report["residual_df"].integer() == 14 - 5);  // The mean, two effects, the blocks and the curvature.
}

TEST_CASE("analyze reads the sheet back as the same array") {
  const ScratchFolder folder;
  const std::string odd =
      folder.write("odd.csv", "=A1,=1+1,@x,-y\n\"a;b\",\"1,5\",\"2,5\"\nGröße,NA,\"say \"\"x\"\"\"\n#,a|b,c d\n");
  for (const std::string& line :
       {std::string("-s 3^2,2^5"), std::string("-k 1"), std::string("-s 5 -k 1"), std::string("-s 2,2"),
        std::string("-s 10^3"), std::string("-k 30"), std::string("-k 6 --blocks 2"),
        std::string("-k 4 --center-points 4"), "--factors " + odd}) {
    for (const std::string name : {"plan.csv", "plan.tsv"}) {
      CAPTURE(line);
      const Outcome made = design(fmt::format("{} --json -o {}", line + no_search, folder / name));
      REQUIRE_MESSAGE(made.status == 0, made.err);
      const Outcome read = run_oasolve({"analyze", folder / name, "--json", "--figures", "none"});
      REQUIRE_MESSAGE(read.status == 0, read.err);
      for (const char* key : {"runs", "levels", "scaled_gwp"}) CHECK(read.json()["arrays"][0][key] == made.json()[key]);
    }
  }
  const Json numbered = design("-s 3^2,2^5" + no_search + " --json -o " + folder / "plan.csv").json();
  CHECK(run_oasolve({"convert", folder / "plan.csv", "-", "--format", "json"}).json()["arrays"][0]["array"] ==
        numbered["array"]);
}

TEST_CASE("no label becomes a formula or markup") {
  const ScratchFolder folder;
  const Outcome outcome =
      design("--factors - --factors-in rows --standard-order --report " + folder / "plan.html", "@<b>,=1+1,-5,+x\n");
  CHECK(outcome.out == "Run,'@<b>\n1,'=1+1\n2,-5\n3,'+x\n");
  const std::string page = read_file(folder / "plan.html");
  CHECK(contains(page, "@&lt;b&gt;"));
  CHECK_FALSE(contains(page, "@<b>"));
  CHECK(contains(page, "the least possible"));
}

TEST_CASE("the page gives the strength and the pattern of the factors, without the blocks") {
  const ScratchFolder folder;
  REQUIRE(design("-k 4 -t 3 --blocks 2 --report " + folder / "plan.html").status == 0);
  const std::string page = read_file(folder / "plan.html");
  CHECK(contains(page, "4 factors and blocks · levels 2^4 · strength 3"));
  CHECK_FALSE(contains(page, "A<sub>5</sub>"));
}

TEST_CASE("a request that makes no sense is refused with the way out") {
  const std::pair<const char*, const char*> cases[] = {{"--seed 1", "say which factors"},
                                                       {"-s 3", "say how many"},
                                                       {"-k 3 --factor A=1,2", "not both"},
                                                       {"--factor Speed", "Speed=low,high"},
                                                       {"--factor A=x,x", "twice"},
                                                       {"--factor A=1,1.0", "twice"},
                                                       {"--factor A=150", "needs 2"},
                                                       {"--factor A=1,2 --factor A=3,4", "two factors"},
                                                       {"--factor Block=1,2", "--blocks"},
                                                       {"--factor Run=1,2", "rename"},
                                                       {"--factors 7", "-k 7"},
                                                       {"-k 4 --resolution 1", "III"},
                                                       {"-k 4 --resolution IV -t 2", "keep one"},
                                                       {"-k 4 --nearly -t 3", "--nearly"},
                                                       {"-k 4 --uneven", "add --nearly"},
                                                       {"-k 4 --criterion best", "--criterion takes gwp"},
                                                       {"-k 4 --search-time -1", "--search-time"},
                                                       {"-s 3,2 --center-points 1", "3 levels"},
                                                       {"--factor A=low,high --center-points 1", "numbers"},
                                                       {"-k 4 --blocks 2 --format oa", "only CSV"},
                                                       {"-k 4 -o plan.xlsx", ".csv"},
                                                       {"-k 40 --replicates 10000", "ask for fewer"}};
  for (const auto& [line, part] : cases) check_says(line, 2, {part});
}

TEST_CASE("the sheet does not replace the table of factors") {
  const ScratchFolder folder;
  const std::string path = folder.write("factors.csv", "A,1,2\nB,1,2\n");
  check_says(fmt::format("--factors {0} -o {0}", path), 2, {"another name"});
  CHECK(read_file(path) == "A,1,2\nB,1,2\n");
}
