// The lower bounds against whole enumerations. A wrong condition seldom cuts off the best array itself, so each
// condition is also held against the other classes.

#include <map>
#include <numeric>
#include <random>

#include "oa/check/checker.hpp"
#include "oa/run_bounds.hpp"
#include "optimum/bounds/delsarte.hpp"
#include "optimum/bounds/distance_program.hpp"
#include "tests/search/classes.hpp"

using namespace oasolve;

namespace {

class BoundAudit {
 public:
  explicit BoundAudit(unsigned seed) : random_(seed) {}

  void series(int runs, int strength, std::string_view levels) {
    series(Family::make(runs, strength, parse_levels(levels)));
  }

  /// Families with random levels, up to `max_runs` runs and two columns more than the strength.
  void random_series(int count, int strength, int max_runs) {
    while (count > 0) {
      std::vector<int> levels(strength + 2);
      for (int& column : levels) column = std::max(2, below(6) + 1);
      std::sort(levels.rbegin(), levels.rend());
      const int step = static_cast<int>(run_step(levels, strength).get_si());
      if (step > max_runs) continue;
      series(Family::make(step * (1 + below(max_runs / step)), strength, levels));
      --count;
    }
  }

  /// Arrays with any runs and no balance at all.
  void random_arrays(int count) {
    while (count-- > 0) {
      std::vector<int> levels(1 + below(5));
      for (int& column : levels) column = 2 + below(3);
      check::Rows rows(4 + below(9));
      for (auto& row : rows) {
        for (const int column : levels) row.push_back(below(column));
      }
      const int runs = static_cast<int>(rows.size());
      CHECK(delsarte_bound(runs, levels, Stop()) <= check::scaled_gwp(rows, levels));
      conditions(rows, levels);
    }
  }

  int sizes = 0;
  int bounds_met = 0;
  int with_repeated_runs = 0;
  int fold_overs = 0;

 private:
  int below(int count) { return static_cast<int>(random_() % count); }

  void series(const Family& family) {
    const test::Classes all(test::request_for(family));
    for (int columns = family.strength + 1; columns <= family.columns(); ++columns) {
      if (all.tally[columns].classes == 0) break;
      const Best& best = all.tally[columns].best;
      const std::vector<int>& levels = best.array.levels();
      INFO(family.runs, " runs, strength ", family.strength, ", levels ", levels_text(levels));
      const ScaledGwp bound = delsarte_bound(family.runs, levels, Stop());
      CHECK(bound <= best.pattern);
      CHECK(delsarte_bound(family.runs, levels, Stop(), below(100000)) <= bound);
      ++sizes;
      bounds_met += bound == best.pattern ? 1 : 0;

      std::vector<Array> arrays = all.arrays[columns];
      for (int tried = 0; tried < 12 && !arrays.empty(); ++tried) {
        std::swap(arrays[below(static_cast<int>(arrays.size()))], arrays.back());
        conditions(arrays.back().rows(), levels);
        arrays.pop_back();
      }
    }
  }

  void conditions(const check::Rows& rows, const std::vector<int>& levels) {
    const int runs = static_cast<int>(rows.size());
    const std::vector<LevelGroup> groups = level_groups(levels);
    const ScaledGwp pattern = check::scaled_gwp(rows, levels);
    const int t = strength(pattern);
    std::map<std::vector<int>, int> pairs;
    for (int a = 0; a < runs; ++a) {
      for (int b = 0; b < a; ++b) ++pairs[by_group(levels, [&](int c) { return rows[a][c] != rows[b][c]; })];
    }
    with_repeated_runs += pairs.contains(std::vector<int>(groups.size())) ? 1 : 0;
    for (const auto& one : pairs) {
      for (int lower = 0; lower <= t; ++lower) CHECK(distance_can_occur(runs, groups, lower, one.first));
    }
    const bool folded = must_be_fold_over(runs, groups, t);
    if (folded) {
      ++fold_overs;
      CHECK(pairs[{groups[0].columns}] == runs / 2);
    }
    for (auto entry = pattern.begin() + t; entry != pattern.end(); ++entry) {
      CHECK(min_entry_with_whole_pairs(runs, levels, {pattern.begin(), entry}, *entry, folded ? 2 : 1) == *entry);
    }
    if (groups.size() == 1 || levels.size() > 6) return;
    for (const auto& [type, sum] : sums_by_type(rows, levels, t)) {
      CHECK(values_of_type(runs, groups, t, type).first_from(sum) == sum);
    }
  }

  /// How many columns of each group are chosen.
  static std::vector<int> by_group(const std::vector<int>& levels, const std::function<bool(int)>& chosen) {
    std::map<int, int> counts;
    for (int column = 0; column < std::ssize(levels); ++column) counts[levels[column]] += chosen(column) ? 1 : 0;
    std::vector<int> all;
    all.reserve(counts.size());
    for (const auto& one : counts) all.push_back(one.second);
    return all;
  }

  /// A word adds the last entry of the pattern of its own columns.
  static std::map<std::vector<int>, BigInt> sums_by_type(const check::Rows& rows, const std::vector<int>& levels,
                                                         int strength) {
    std::map<std::vector<int>, BigInt> sums;
    for (unsigned word = 1; word < 1U << levels.size(); ++word) {
      if (std::popcount(word) <= strength) continue;
      const auto in_word = [&](int column) { return (word >> column & 1) != 0; };
      check::Rows part(rows.size());
      std::vector<int> part_levels;
      for (int column = 0; column < std::ssize(levels); ++column) {
        if (!in_word(column)) continue;
        part_levels.push_back(levels[column]);
        for (std::size_t run = 0; run < rows.size(); ++run) part[run].push_back(rows[run][column]);
      }
      sums[by_group(levels, in_word)] += check::scaled_gwp(part, part_levels).back();
    }
    return sums;
  }

  std::mt19937 random_;
};

}  // namespace

TEST_CASE("no bound exceeds the optimum of a small enumeration") {
  BoundAudit audit(1);
  audit.series(6, 1, "2^6");
  audit.series(6, 1, "3^2,2^2");
  audit.series(12, 2, "2");
  audit.series(12, 2, "3,2^4");
  audit.series(18, 2, "3^5");
  audit.series(24, 3, "2");
  audit.series(24, 3, "3,2^4");
  audit.series(32, 4, "2");
  audit.random_series(4, 1, 6);
  audit.random_series(4, 2, 16);
  audit.random_series(3, 3, 32);
  audit.random_series(2, 4, 48);
  audit.random_arrays(20);
  CHECK(audit.bounds_met > audit.sizes / 2);
  CHECK(audit.with_repeated_runs > 20);
  CHECK(audit.fold_overs > 3);
}

TEST_CASE("no bound exceeds the optimum of a larger enumeration" * doctest::test_suite("slow")) {
  BoundAudit audit(2);
  for (const auto& [runs, levels] : {std::pair(4, "2^9"),
                                     {6, "2^10"},
                                     {6, "3^6"},
                                     {8, "2^6"},
                                     {8, "4^2,2^3"},
                                     {9, "3^4"},
                                     {10, "2^5"},
                                     {10, "5,2^3"}}) {
    audit.series(runs, 1, levels);
  }
  for (const auto& [runs, levels] :
       {std::pair(16, "2"), {20, "2"},     {24, "2^6"},    {28, "2^5"},    {36, "2^5"},     {18, "3"},
        {27, "3^4"},        {16, "4"},     {25, "5"},      {16, "4,2^12"}, {16, "4^2,2^9"}, {16, "4^3,2^6"},
        {16, "8,2^8"},      {18, "2,3^7"}, {18, "6,3^6"},  {20, "5,2^8"},  {24, "3,2^4"},   {24, "4,3,2^2"},
        {24, "6,2^5"},      {28, "7,2^4"}, {36, "3^2,2^2"}}) {
    audit.series(runs, 2, levels);
  }
  for (const auto& [runs, levels] : {std::pair(16, "2"),
                                     {32, "2"},
                                     {40, "2"},
                                     {48, "2^6"},
                                     {56, "2^6"},
                                     {54, "3"},
                                     {32, "4,2^7"},
                                     {32, "4^2,2^4"},
                                     {40, "5,2^6"},
                                     {48, "3,2^5"},
                                     {48, "4,3,2^4"},
                                     {64, "4"}}) {
    audit.series(runs, 3, levels);
  }
  for (const auto& [runs, levels] :
       {std::pair(64, "2"), {80, "2"}, {96, "2"}, {112, "2^6"}, {81, "3"}, {64, "4,2^6"}, {96, "3,2^5"}}) {
    audit.series(runs, 4, levels);
  }
  audit.random_series(30, 1, 8);
  audit.random_series(30, 2, 24);
  audit.random_series(20, 3, 54);
  audit.random_series(10, 4, 96);
  audit.random_arrays(300);
  CHECK(audit.sizes > 300);
  CHECK(audit.bounds_met > audit.sizes / 2);
  CHECK(audit.with_repeated_runs > 500);
  CHECK(audit.fold_overs > 50);
}
