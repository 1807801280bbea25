#include <algorithm>
#include <csignal>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "oa/check/checker.hpp"
#include "oasolve/family.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Outcome enumerate(std::string_view options) { return run_oasolve(words(fmt::format("enumerate {}", options))); }

/// Counts, audit and best arrays, against the published figures and the independent checker.
void matches(const ReferenceSeries& series) {
  const bool bounded = contains(series.options, "--bound");
  const std::string options =
      fmt::format("-N {} -s {} -t {} -k {} {} {} --json", series.runs, series.levels, series.strength,
                  series.strength + series.classes.size(), series.options, bounded ? "" : "--audit");
  CAPTURE(options);
  const Outcome outcome = enumerate(options);
  REQUIRE(outcome.status == 0);
  const Json report = outcome.json();
  CHECK(report["complete"].text == "true");
  std::vector<long> classes;
  for (const Json& result : report["results"].items) {
    classes.push_back(result["classes"].integer());
    if (classes.back() == 0) continue;
    const int columns = static_cast<int>(result["columns"].integer());
    const std::vector<int> levels =
        Family::make(series.runs, series.strength, parse_levels(series.levels), columns).levels;
    CHECK(check::has_strength(result["array"].rows(), levels, series.strength));
    CHECK(check::scaled_gwp(result["array"].rows(), levels) == result["scaled_gwp"].integers());
    // The list is of the best arrays of any strength, which a series of a higher strength need not reach.
    const auto best = reference_gma(series.runs, columns, series.levels);
    if (best && (*best)[series.strength - 1] == 0) CHECK(result["scaled_gwp"].integers() == *best);
  }
  CHECK(classes == series.classes);
}

void match_series(long min_classes, long max_classes, int max_runs) {
  int tested = 0;
  for (const ReferenceSeries& series : reference_series()) {
    const long largest = *std::max_element(series.classes.begin(), series.classes.end());
    // A class with long columns takes far longer to find.
    const long size = series.runs > 64 || series.runs == 54 ? 1000 * largest : largest;
    if (size < min_classes || size > max_classes || series.runs > max_runs) continue;
    matches(series);
    ++tested;
  }
  CHECK(tested > 5);
}

}  // namespace

TEST_CASE("the small reference series match") { match_series(0, 999, 64); }

// The rest are in the benchmark, which checks counts too.
TEST_CASE("the middling reference series match" * doctest::test_suite("slow")) { match_series(1000, 100'000, 112); }

TEST_CASE("the text names the bound in force, and the series ends at the first empty count") {
  const Outcome outcome = enumerate("-N 20 --min-j --bound A4=13.75 --at 10 --show-arrays --stats");
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  for (const char* part : {"= 816/400", "= 1760/400", "Best array with 7 columns", "nauty calls", "min-j"}) {
    CHECK_MESSAGE(contains(outcome.out, part), part);
  }
  CHECK(enumerate("-N 8 -k 500 --json").json()["results"].items.back()["columns"].integer() == 8);
}

TEST_CASE("a decimal that just misses a possible value gets a warning") {
  const Outcome outcome = enumerate("-N 28 --bound A3=12.71 --at 15 -k 5");
  CHECK(outcome.status == 0);
  CHECK(contains(outcome.err, "A3=9968/784"));
}

TEST_CASE("bad requests are refused with the cause") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"-N 30", "try 28 or 32"},
      {"-N 24 --min-j", "raise the strength"},
      {"-N 20 --bound A4=13.75", "--at"},
      {"-N 20 --at 10", "--bound"},
      {"-N 99999999999999999999", "2 to 512"},
      {"-N 1024", "2 to 512"},
      {"-N -4", "2 to 512"},
      {"-N 2e1", "whole number"},
      {"-N 20 -N 24", "--runs"},
      {"-N 20 -t 0", "--strength"},
      {"-N 20 -t 70", "lower the strength"},
      {"-N 20 -t 1", "-k"},
      {"-N 20 -k 1", "at least"},
      {"-N 20 -s 1", "2 to 256 levels"},
      {"-N 12 -s 3,2,3", "columns 1 and 3"},
      {"-N 12 -s 3,2^4 -k 6", "5 columns"},
      {"-N 12 -s 3,2^4 --bound A3=1 --at 4", "raise --at"},
      {"-N 20 --bound A4=1/0 --at 10", "cannot read the bound"},
      {"-N 20 --bound A4=1 --at 6 -k 7", "raise --at"},
      {"-N 20 --threads 0", "--threads"},
      {"-N 20 --time-limit nan", "seconds"},
      {"-N 20 --reuse on", "auto|off"},
      {"-N 20 --frobnicate", "--frobnicate"},
      {"", "-N is required"}};
  for (const auto& request : cases) {
    CAPTURE(std::string(request.first));
    const Outcome outcome = enumerate(request.first);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_MESSAGE(contains(outcome.err, request.second), outcome.err);
  }
}

TEST_CASE("a long search with rising levels suggests the falling order") {
  CHECK(contains(enumerate("-N 72 -s 2^9,3 --time-limit 1").err, "-s 3,2^9 has the same classes"));
  CHECK(!contains(enumerate("-N 72 -s 3,2^9 --time-limit 1").err, "has the same classes"));
}

TEST_CASE("a time limit or Ctrl-C gives what was found, marked incomplete") {
  const Outcome timed = enumerate("-N 36 --time-limit 0.2 --json");
  CHECK(timed.status == 3);
  CHECK(timed.json()["complete"].text == "false");

  Program program(words("enumerate -N 36"));
  program.await_handler(SIGINT);
  program.send(SIGINT);
  const Outcome interrupted = program.wait();
  CHECK(interrupted.status == 3);
  CHECK(contains(interrupted.out, "INCOMPLETE: stopped by Ctrl-C"));
}

// The sanitizers need more address space than this, so it cannot be a quick test.
TEST_CASE("running out of memory is a message, never a crash or a short count" * doctest::test_suite("slow")) {
  for (const int threads : {1, 2}) {
    int messages = 0;
    for (int kilobytes = 60'000; kilobytes > 0; kilobytes -= 3000) {
      const std::string limit = fmt::format("ulimit -v {}", kilobytes);
      if (Program({"--version"}, "", limit).wait().status != 0) break;
      const Outcome outcome =
          Program(words(fmt::format("enumerate -N 28 -k 6 --json --threads {}", threads)), "", limit).wait();
      CAPTURE(limit);
      if (outcome.status == 0) {
        CHECK(outcome.json()["results"].items.back()["classes"].integer() == 17826);
        continue;
      }
      CHECK(outcome.status == 3);
      CHECK_MESSAGE(contains(outcome.err, "out of memory"), outcome.err);
      ++messages;
    }
    CHECK(messages > 0);
  }
}

TEST_CASE("every kernel gives the same answer") {
  const auto results = [](const char* setup) {
    return Program(words("enumerate -N 28 -k 6 --min-j --json"), "", setup).wait().json()["results"];
  };
  const Json plain = results("export OASOLVE_KERNELS=plain");
  CHECK(results("export OASOLVE_KERNELS=avx2") == plain);
  CHECK(results("export OASOLVE_KERNELS=avx512") == plain);
}

TEST_CASE("help and version") {
  CHECK(contains(run_oasolve({"--version"}).out, "nauty"));
  CHECK(contains(enumerate("--help").out, "Examples:"));
  CHECK(run_oasolve({}).status == 2);
}
