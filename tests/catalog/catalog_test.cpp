#include "catalog/catalog.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "oa/check/checker.hpp"
#include "oasolve/family.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

CatalogEntry entry_for(int runs, const std::string& levels) {
  const std::optional<CatalogEntry> entry = find_in_catalog(runs, parse_levels(levels));
  REQUIRE_MESSAGE(entry.has_value(), fmt::format("{} runs, levels {}", runs, levels));
  return entry.value();
}

/// Holds the catalog against a table of runs, columns, A3, A4, ..., whose figures are rounded to two decimals.
void check_never_worse_than(std::string_view table, std::size_t lines) {
  const auto rows = reference_table(table);
  CHECK(rows.size() == lines);
  for (const auto& row : rows) {
    const int runs = std::stoi(row[0]);
    const ScaledGwp pattern = entry_for(runs, fmt::format("2^{}", row[1])).pattern;
    std::vector<Rational> ours;
    std::vector<Rational> theirs;
    for (std::size_t cell = 2; cell < row.size() && !row[cell].empty(); ++cell) {
      ours.push_back(parse_rational(decimal(Rational(pattern.at(cell), runs * runs), 2)).value());
      theirs.push_back(parse_rational(row[cell]).value());
    }
    CHECK(strength(pattern) >= 2);
    CHECK_MESSAGE(!std::lexicographical_compare(theirs.begin(), theirs.end(), ours.begin(), ours.end()),
                  fmt::format("{} runs, {} columns", runs, row[1]));
  }
}

}  // namespace

TEST_CASE("an array comes with its columns in the order asked for") {
  const std::vector levels{3, 2, 3, 3};
  const CatalogEntry entry = entry_for(18, "3,2,3^2");
  CHECK(entry.array.levels() == levels);
  CHECK(check::scaled_gwp(entry.array.rows(), levels) == entry.pattern);
  CHECK(entry.pattern == entry_for(18, "3^3,2").pattern);
}

TEST_CASE("a size that is not there gives nothing") {
  CHECK(!find_in_catalog(12, std::vector(12, 2)));
  CHECK(!find_in_catalog(13, std::vector(2, 2)));
  CHECK(!find_in_catalog(12, {}));
  CHECK(catalog_entries(13).empty());
  CHECK(catalog_runs().front() == 4);
}

TEST_CASE("the 127 patterns of the paper are there, and proved") {
  const auto rows = reference_table("tests/data/gma.tsv");
  CHECK(rows.size() == 127);
  for (const auto& row : rows) {
    INFO(fmt::format("{} runs, {} columns", row[0], row[1]));
    const CatalogEntry entry = entry_for(std::stoi(row[0]), fmt::format("{}^{}", row[2], row[1]));
    CHECK(entry.pattern == reference_gma(std::stoi(row[0]), std::stoi(row[1]), row[2]).value());
    CHECK(entry.proved);
    CHECK((entry.by == "oasolve" || entry.by == "Bulutoglu and Ryan (2015)"));
  }
}

TEST_CASE("no entry is worse than the paper's best, or than the best regular fraction") {
  check_never_worse_than("tests/data/best-known.tsv", 26);
  check_never_worse_than("tests/data/regular.tsv", 94);
}

TEST_CASE("every column count up to the most that are known has an array of strength 2") {
  std::vector<std::tuple<int, int, int>> series{{72, 2, 71}, {80, 2, 79}, {9, 3, 4},   {18, 3, 7},
                                                {27, 3, 13}, {54, 3, 25}, {81, 3, 40}, {16, 4, 5},
                                                {32, 4, 9},  {64, 4, 21}, {25, 5, 6},  {50, 5, 11}};
  for (int runs = 4; runs <= 64; runs += 4) series.emplace_back(runs, 2, runs - 1);
  for (const auto& [runs, levels, most] : series) {
    for (int columns = 2; columns <= most; ++columns) {
      CHECK(strength(entry_for(runs, fmt::format("{}^{}", levels, columns)).pattern) >= 2);
    }
  }
}

TEST_CASE("the usual mixed arrays are there, with each of their sub-counts") {
  const std::vector<std::pair<int, std::string>> widest{
      {12, "3,2^4"},      {12, "6,2^2"},    {16, "4,2^12"},  {16, "4^2,2^9"},   {16, "4^3,2^6"},  {16, "4^4,2^3"},
      {16, "8,2^8"},      {18, "3^7,2"},    {18, "6,3^6"},   {24, "3,2^16"},    {24, "4,2^20"},   {24, "4,3,2^13"},
      {24, "6,2^14"},     {24, "6,4,2^11"}, {24, "12,2^12"}, {36, "3^12,2^11"}, {36, "3^13,2^3"}, {36, "4,3^13"},
      {36, "6,3^12,2^2"}, {36, "12,3^12"},  {48, "3,2^16"},  {48, "4^2,3,2^8"}, {48, "6,4,2^8"},  {72, "3^6,2^8"},
      {72, "4,3^4,2^6"},  {72, "6,3^4,2^4"}};
  for (const auto& size : widest) CHECK(strength(entry_for(size.first, size.second).pattern) == 2);
  for (const int runs : {12, 16, 18, 24, 36, 48, 72}) {
    std::set<std::vector<int>> present;
    for (const CatalogEntry& entry : catalog_entries(runs)) present.insert(entry.array.levels());
    for (const std::vector<int>& levels : present) {
      for (std::size_t column = 0; levels.size() > 2 && column < levels.size(); ++column) {
        std::vector<int> fewer = levels;
        fewer.erase(fewer.begin() + static_cast<int>(column));
        CHECK(present.contains(fewer));
      }
    }
  }
}
