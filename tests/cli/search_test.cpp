#include <csignal>
#include <thread>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Outcome search(const std::string& line, std::string_view input = {}) {
  return run_oasolve(words("search " + line), input);
}

std::string constructed(const std::string& line) { return run_oasolve(words("construct " + line)).out; }

/// The column counts of the results, each of which must be an array of that strength with the pattern given.
std::vector<long> checked_columns(const Outcome& outcome, int strength) {
  std::vector<long> columns;
  const Json report = outcome.json();
  for (const Json& result : report["results"].items) {
    std::vector<int> levels;
    for (const Json& count : result["levels"].items) levels.push_back(static_cast<int>(count.integer()));
    CHECK(check::has_strength(result["array"].rows(), levels, strength));
    CHECK(result["scaled_gwp"].integers() == check::scaled_gwp(result["array"].rows(), levels));
    columns.push_back(result["columns"].integer());
  }
  return columns;
}

}  // namespace

TEST_CASE("both searches report arrays with their patterns, and claim no proof") {
  const Outcome forward = search("forward -N 20 --min-j -k 6 --starts 1 --json");
  CHECK(forward.status == 0);
  CHECK(checked_columns(forward, 2) == std::vector<long>{3, 4, 5, 6});
  CHECK(forward.json()["ended_by"].text == "starts");
  CHECK(checked_columns(search("backward -N 81 -s 3 -t 3 -k 7 --starts 4 --json"), 3) == std::vector<long>{7});
  const Outcome table = search("backward -N 12 --starts 4");
  CHECK(contains(table.out, "better ones may exist"));
  CHECK(!contains(table.out + table.err + forward.out, "proved"));
}

TEST_CASE("backward search reads Hadamard matrices and arrays from several files") {
  const ScratchFolder folder;
  const std::string matrix = folder.write("matrix.txt", constructed("hadamard -N 16"));
  const std::string array = folder.write("array.txt", constructed("rao-hamming -N 16 -s 4"));
  const std::string line = "backward --starts 20 --json --from " + matrix + " " + array;
  CHECK(checked_columns(search(line), 2).back() == 15);
  CHECK(checked_columns(search(line + " -s 4"), 2) == std::vector<long>{3, 4, 5});
}

TEST_CASE("the time limit is a normal end") {
  for (const std::string name : {"forward", "backward"}) {
    const Outcome outcome = search(name + " -N 36 --time-limit 0.2 --json");
    CHECK(outcome.status == 0);
    CHECK(outcome.json()["ended_by"].text == "time-limit");
    checked_columns(outcome, 2);
  }
}

TEST_CASE("after Ctrl-C the best arrays so far are written" * doctest::test_suite("slow")) {
  for (const std::string name : {"forward", "backward"}) {
    const ScratchFolder folder;
    Program program(words("search " + name + " -N 12 -k 5 --threads 1 --time-limit 600 -o " + folder / "best.json"));
    program.await_handler(SIGINT);
    std::this_thread::sleep_for(std::chrono::seconds(1));
    program.send(SIGINT);
    const Outcome outcome = program.wait();
    CHECK(outcome.status == 3);
    CHECK(contains(outcome.err, "stopped by Ctrl-C"));
    const Json written = Json::parse(read_file(folder / "best.json"))["arrays"].items.back();
    CHECK(check::has_strength(written["array"].rows(), std::vector<int>(5, 2), 2));
  }
}

TEST_CASE("a search that cannot be served is refused with the reason and the way out") {
  const std::string twelve = constructed("saturated -N 12");
  struct Case {
    std::string line, input, message;
  };
  for (const Case& one : std::vector<Case>{{"backward", "", "--from FILE"},
                                           {"backward -N 30", "", "try 28 or 32"},
                                           {"backward -N 36 -s 6 -k 4", "", "the most is 3"},
                                           {"backward -N 6 -s 3 -t 1 -k 3", "", "(try 9 runs)"},
                                           {"backward -N 2 -t 1 -k 3", "", "search forward"},
                                           {"backward -N 18 -s 3 -k 8", "", "the most is 7"},
                                           {"backward --from - -t 3", twelve, "its strength is 2 (try -t 2)"},
                                           {"backward --from -", "0 0 0\n0 1 1\n1 0 1\n1 1 1\n", "its strength is 0"},
                                           {"backward --from - -k 12", twelve, "the most is 11"},
                                           {"backward --from - -s 3", twelve, "with these levels"},
                                           {"backward --from - -N 16", twelve, "12 runs, not 16"},
                                           {"forward -N 24 --min-j", "", "odd index"},
                                           {"forward -N 24 --brancher none-such", "", "none-such"},
                                           {"forward -N 24 --starts 0", "", "--starts"},
                                           {"forward -N 24 -o /no/such/folder/best.txt", "", "/no/such/folder"}}) {
    CAPTURE(one.line);
    const Outcome outcome = search(one.line, one.input);
    CHECK(outcome.status == 2);
    CHECK_MESSAGE(contains(outcome.err, one.message), outcome.err);
  }
}

TEST_CASE("search exchange gives one array, and the same for the same starts") {
  const std::string line = "exchange -N 36 -s 2^2,3^3,2^2 --no-catalog --starts 30 --json --threads ";
  const Outcome outcome = search(line + "1");
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  CHECK(checked_columns(outcome, 2) == std::vector<long>{7});
  CHECK(outcome.json()["starts"].integer() == 30);
  CHECK(outcome.json()["ended_by"].text == "starts");
  CHECK(search(line + "3").out == outcome.out);
}

TEST_CASE("search exchange ends at the lower bound, and refuses a size that has no array") {
  const Outcome outcome = search("exchange -N 16 -k 5 --no-catalog --json");
  CHECK(checked_columns(outcome, 4) == std::vector<long>{5});
  CHECK(outcome.json()["ended_by"].text == "lower-bound");
  CHECK(search("exchange -N 18 -s 3^8").status == 2);
  CHECK(contains(search("exchange -N 16 -k 5 --from -", constructed("hadamard -N 12")).err, "12 runs, not 16"));
}
