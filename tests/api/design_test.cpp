#include "oasolve/api/design.hpp"

#include <algorithm>
#include <map>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

using namespace oasolve;

namespace {

int count_treatments(const std::vector<int>& levels) {
  int product = 1;
  for (const int count : levels) product *= count;
  return product;
}

/// Each block is balanced, and the counts of all treatments in it differ by at most one.
void check_even_blocks(const DesignRequest& request) {
  CAPTURE(levels_text(request.size.levels));
  CAPTURE(request.size.runs);
  CAPTURE(request.blocks);
  CAPTURE(request.replicates);
  const RunSheet sheet = make_design(request).sheet;
  const check::Rows rows = sheet.array.rows();
  std::vector<check::Rows> blocks(request.blocks);
  for (const RunSheet::Row& row : sheet.rows) blocks[row.block].push_back(rows[row.run]);
  const int size = sheet.array.runs() * request.replicates / request.blocks;
  const int treatments = count_treatments(request.size.levels);
  for (const check::Rows& block : blocks) {
    CHECK(block.size() == size);
    CHECK(check::has_strength(block, request.size.levels, 1));
    std::map<std::vector<int>, int> times;
    for (const std::vector<int>& run : block) ++times[run];
    CHECK(times.size() == std::min(size, treatments));
    CHECK(std::all_of(times.begin(), times.end(), [&](const auto& entry) {
      return entry.second >= size / treatments && entry.second <= (size + treatments - 1) / treatments;
    }));
  }
}

}  // namespace

TEST_CASE("named factors give a sheet, as data and as CSV") {
  const DesignAnswer answer =
      make_design({.factor = {{"Speed", {"low", "high"}}, {"Dose", {"1,5", "2"}}}, .standard_order = true});
  CHECK(to_csv(answer.sheet) == "Run,Speed,Dose\n1,low,\"1,5\"\n2,low,2\n3,high,\"1,5\"\n4,high,2\n");
  CHECK(answer.sheet.array == Array::full_factorial(4, std::vector{2, 2}));
  CHECK(answer.proved);
  CHECK(answer.min_open_runs == 4);
  CHECK(answer.residual_df == 1);
}

TEST_CASE("a design names the field that is wrong, and stops on request") {
  CHECK_THROWS_WITH_AS(make_design({.size = {.columns = 3}, .blocks = 0}), doctest::Contains("`blocks`"), InputError);
  CHECK_THROWS_AS(make_design({.factor = {{"Speed", {"low", "low"}}}}), InputError);
  Stop stop;
  stop.request();
  CHECK_THROWS_AS(make_design({.size = {.levels = {139}, .columns = 140}}, {.stop = &stop}), Stopped);
}

TEST_CASE("a block with room for every treatment has each once") {
  check_even_blocks({.size = {.levels = {3, 4}}, .blocks = 4});
  check_even_blocks({.size = {.runs = 72, .levels = {2, 2, 2, 3}}, .blocks = 3});
}

TEST_CASE("treatments are spread evenly over blocks of any size" * doctest::test_suite("slow")) {
  for (const char* text : {"2,2", "2,3", "3,3", "3,4", "2,2,2", "2,2,3", "2,3,3", "2,2,4", "2,2,2,2", "2,2,2,3"}) {
    const std::vector<int> levels = parse_levels(text);
    for (int copies = 2; copies <= 4; ++copies) {
      for (int blocks = 2; blocks <= 6; ++blocks) {
        const int runs = copies * count_treatments(levels);
        if (std::any_of(levels.begin(), levels.end(), [&](int count) { return runs % (count * blocks) != 0; }))
          continue;
        check_even_blocks({.size = {.runs = runs, .levels = levels}, .blocks = blocks});
        check_even_blocks({.size = {.runs = runs / copies, .levels = levels}, .blocks = blocks, .replicates = copies});
      }
    }
  }
}

TEST_CASE("blocks hold one replicate after another") {
  const DesignAnswer whole = make_design({.size = {.runs = 24, .levels = {2, 2, 2, 3}}, .blocks = 3, .replicates = 3});
  for (const RunSheet::Row& row : whole.sheet.rows) CHECK(row.block == row.replicate);
  const DesignAnswer halves = make_design({.size = {.runs = 8, .columns = 3}, .blocks = 4, .replicates = 2});
  for (const RunSheet::Row& row : halves.sheet.rows) CHECK(row.block / 2 == row.replicate);
  CHECK(halves.residual_df == 16 - 4 - 3);
  CHECK(make_design({.size = {.columns = 7}, .blocks = 2, .replicates = 4}).sheet.array.runs() == 8);
}
