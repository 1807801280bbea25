#include <filesystem>
#include <set>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "oa/io/writer.hpp"
#include "oasolve/reader.hpp"
#include "oasolve/statistics.hpp"
#include "symmetry/array_symmetry.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/reports.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Outcome run_enumerate(const std::string& line) { return run_oasolve(words("enumerate " + line)); }

std::vector<Array> arrays_in(const std::string& path) {
  std::vector<Array> arrays;
  read_arrays(path, {}, [&](ArrayRecord&& record) { arrays.push_back(std::move(record.array)); });
  return arrays;
}

/// Checks that no class is there twice.
Counts classes_in(const std::string& path) {
  std::set<Array> forms;
  Counts counts;
  for (const Array& array : arrays_in(path)) {
    CHECK(forms.insert(canonical_form(array)).second);
    ++counts[array.columns()];
  }
  return counts;
}

}  // namespace

TEST_CASE("-o writes the last number of columns, the same with any threads") {
  const ScratchFolder folder;
  CHECK(run_enumerate("-N 20 -k 8 --threads 1 -o " + folder / "one.oa").status == 0);
  CHECK(run_enumerate("-N 20 -k 8 --threads 3 -o " + folder / "three.oa").status == 0);
  CHECK(classes_in(folder / "one.oa") == Counts{{8, 1603}});
  CHECK(read_file(folder / "one.oa") == read_file(folder / "three.oa"));
  CHECK(run_enumerate("-N 20 -k 8 --format oa -o -").out == read_file(folder / "one.oa"));
}

TEST_CASE("--keep chooses the arrays") {
  const ScratchFolder folder;
  const std::string file = folder / "arrays.json";
  CHECK(run_enumerate("-N 18 -s 3 -o " + file).status == 0);
  CHECK(classes_in(file) == Counts{{3, 4}, {4, 12}, {5, 10}, {6, 8}, {7, 3}});
  CHECK(run_enumerate("-N 16 --keep 4,6-7 -o " + file).status == 0);
  CHECK(classes_in(file) == Counts{{4, 5}, {6, 27}, {7, 55}});

  const Outcome best = run_enumerate("-N 20 --keep best --json -o " + file);
  CHECK(classes_in(file) == reported(best, "best_classes"));
  for (const Json json = best.json(); const Array& array : arrays_in(file)) {
    CHECK((scaled_gwp(array) == json["results"][array.columns() - 3]["scaled_gwp"].integers()));
  }
  for (const std::string wrong : {"2", "5-4", "17", "some", "4,"}) {
    CHECK(run_enumerate(fmt::format("-N 16 --keep {} -o {}", wrong, file)).status == 2);
  }
  CHECK(run_enumerate("-N 16 --keep all").status == 2);
}

TEST_CASE("an incomplete enumeration writes no arrays") {
  const ScratchFolder folder;
  CHECK(run_enumerate("-N 32 --time-limit 0.05 -o " + folder / "some.oa").status == 3);
  CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("--from goes on from a shuffled list with repeats") {
  const ScratchFolder folder;
  REQUIRE(run_enumerate("-N 20 -k 6 -o " + folder / "six.oa").status == 0);
  Random random(1);
  ArrayWriter writer(folder / "twice.oa", Format::oa);
  for (const Array& array : arrays_in(folder / "six.oa")) {
    for (int copy = 0; copy < 2; ++copy) writer.add(shuffled(random, array));
  }
  writer.commit();

  const Outcome outcome = run_enumerate("-k 8 --audit --json --from " + folder / "twice.oa");
  CHECK(reported(outcome) == Counts{{7, 474}, {8, 1603}});
  CHECK(contains(outcome.err, "dropped 75 arrays"));
  CHECK(contains(outcome.json()["assumes"].text, "every class with 6 columns"));

  const Outcome directed = run_enumerate("--min-j -k 8 --json --from " + folder / "six.oa");
  CHECK(reported(directed) == Counts{{7, 21}, {8, 6}});
  CHECK(contains(directed.err, "left out 62 arrays"));
}

TEST_CASE("--from puts mixed columns in the order of the request") {
  const ScratchFolder folder;
  REQUIRE(run_enumerate("-N 24 -s 2^3,3 -k 4 -o " + folder / "four.oa").status == 0);
  CHECK(reported(run_enumerate("-s 3,2^4 --json --from " + folder / "four.oa")) == Counts{{5, 573}});
  CHECK(contains(run_enumerate("--from " + folder / "four.oa").err, "mixed levels"));
}

TEST_CASE("--from refuses a list that does not fit the request") {
  const ScratchFolder folder;
  REQUIRE(run_enumerate("-N 16 -k 5 -o " + folder / "five.oa").status == 0);
  REQUIRE(run_enumerate("-N 16 -k 5 -t 3 -o " + folder / "strong.oa").status == 0);
  REQUIRE(run_enumerate("-N 16 -k 6 -o " + folder / "six.oa").status == 0);
  const std::string five = " --from " + folder / "five.oa";
  const std::pair<std::string, std::string> cases[] = {
      {"-N 20" + five, "16 runs, not 20"},          {"-s 4 -k 6" + five, "has the levels"},
      {"-t 3" + five, "strength 2, not 3"},         {"-k 5" + five, "5 columns already"},
      {five + " " + folder / "six.oa", "one size"}, {"--from " + folder / "strong.oa", "give -t 3"}};
  for (const auto& [line, message] : cases) check_failure(run_enumerate(line), 2, message);
}
