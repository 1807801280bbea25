#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Outcome catalog(const std::string& line) { return run_oasolve(words("catalog " + line)); }

/// One field of each entry that is listed.
std::vector<long> listed(const std::string& filters, std::string_view field) {
  const Json report = catalog("list --json " + filters).json();
  std::vector<long> values;
  values.reserve(report["entries"].items.size());
  for (const Json& entry : report["entries"].items) values.push_back(entry[field].integer());
  return values;
}

void check_refused(const std::string& line, std::string_view message) {
  const Outcome outcome = catalog(line);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_MESSAGE(contains(outcome.err, message), outcome.err);
}

}  // namespace

TEST_CASE("list filters by runs, columns, levels, strength and status") {
  CHECK(listed("-N 8 -s 2", "columns") == std::vector<long>{2, 3, 4, 5, 6, 7});
  CHECK(listed("-N 8 -s 2 -t 3", "columns") == std::vector<long>{3, 4});
  CHECK(listed("-s 5 -k 6", "runs") == std::vector<long>{25, 50});
  CHECK(listed("-N 18 -s 2,3^7", "columns") == std::vector<long>{8});
  CHECK(listed("-N 18 -s 2,3^7 -k 3", "columns") == std::vector<long>{3});
  CHECK(listed("-N 12 --status best-known", "columns").empty());
  CHECK(listed("-N 12 --status proved", "columns") == listed("-N 12", "columns"));
  CHECK(contains(catalog("list -N 24 -s 2 -k 6").out, "A4.. = 1.6667, 0, 0"));
  const Outcome nothing = catalog("list -N 13");
  CHECK(nothing.status == 0);
  CHECK(contains(nothing.err, "no entry matches"));
  check_refused("list --status sure", "proved|best-known");
  check_refused("list -s 3,2 -k 3", "describe 2 columns");
}

TEST_CASE("list has the keys of the contract") {
  const Json entry = catalog("list -N 28 -s 2 -k 12 --json").json()["entries"][0];
  CHECK(entry["levels"].integers() == std::vector<BigInt>(12, 2));
  CHECK(entry["status"].text == "proved");
  CHECK(entry["weak_gma_proved"].text == "true");
  CHECK(entry["scaled_gwp"].integers() == reference_gma(28, 12, "2").value());
  CHECK(entry["classes"].integer() == 2);
}

TEST_CASE("get writes the array in any format, from any folder, and says what is known") {
  const ScratchFolder folder;
  const Json report = catalog("get -N 18 -s 2,3^7 --json").json();
  CHECK(check::has_strength(report["array"].rows(), {2, 3, 3, 3, 3, 3, 3, 3}, 2));
  for (const char* name : {"a.csv", "a.oa", "a.oa.gz", "a.json", "a.tex", "a.txt"}) {
    const Outcome outcome =
        Program({"catalog", "get", "-N", "18", "-s", "2,3^7", "-o", name}, {}, "cd " + folder.path()).wait();
    CHECK(outcome.status == 0);
    CHECK(contains(outcome.err, "proved GMA"));
    CHECK(contains(outcome.err, report["command"].text));
    const Outcome read = run_oasolve({"convert", folder / name, "-", "--format", "json"});
    CHECK(read.json()["arrays"][0]["array"].rows() == report["array"].rows());
  }
  CHECK(catalog("get -N 4 -k 2 --format text").out.size() == 16);
}

TEST_CASE("get says whether a proof of ours is confirmed") {
  CHECK(contains(catalog("get -N 28 -k 12").err, "Bulutoglu and Ryan (2015) proved the same pattern"));
  CHECK(contains(catalog("get -N 36 -k 12").err, "rests on one run"));
  const Outcome certified = catalog("get -N 36 -s 12,3^12 --json");
  CHECK(certified.json()["certified"].text == "true");
  CHECK(!contains(catalog("get -N 36 -s 12,3^12").err, "rests on one run"));
}

TEST_CASE("get never gives another array than was asked for") {
  check_refused("get -N 12", "-k");
  check_refused("get -N 30 -k 4", "multiple of 4");
  check_refused("get -N 12 -k 12", "it has those columns with 16, 20");
  check_refused("get -N 16 -k 9 -t 3", "has strength 2, not 3");
  const ScratchFolder folder;
  const std::string old = folder.write("old.csv", "old");
  check_refused("get -N 12 -k 12 -o " + old, "oasolve gma -N 12");
  CHECK(read_file(old) == "old");
}

TEST_CASE("verify passes on the built-in catalog, which is that of the source" * doctest::test_suite("slow")) {
  const Outcome outcome = catalog("verify --json");
  CHECK_MESSAGE(outcome.status == 0, outcome.err);
  CHECK(outcome.json()["entries_checked"].integer() == std::ssize(listed("", "runs")));
  const Outcome source = run_oasolve({"catalog", "verify", "--json", project_file("catalog/data")});
  CHECK(source.status == 0);
  CHECK(source.json()["entries_checked"] == outcome.json()["entries_checked"]);
}

TEST_CASE("verify fails when one entry of an array is changed") {
  const ScratchFolder folder;
  std::string text = read_file(project_file("catalog/data/012.txt"));
  CHECK(run_oasolve({"catalog", "verify", "-"}, text).status == 0);
  char& digit = text[text.find("\n\n", text.find("entry 2^5")) - 1];
  digit = digit == '0' ? '1' : '0';
  folder.write("012.txt", text);
  const Outcome outcome = catalog("verify " + folder.path());
  CHECK(outcome.status == 1);
  CHECK(contains(outcome.err, "012.txt: 12 runs, levels 2^5: "));
  CHECK(contains(outcome.out, "1 fault"));
}

TEST_CASE("verify does not pass what it has not checked") {
  const ScratchFolder folder;
  check_refused("verify " + folder.path(), "no .txt files");
  check_refused("verify " + folder / "absent.txt", "cannot open it: No such file");
  check_refused("verify " + folder.write("array.txt", "0 1\n1 0\n"), "no catalog file");
  check_refused("verify " + folder.write("empty.txt", "oasolve-catalog 1\nruns 4\n"), "no entry");
}
