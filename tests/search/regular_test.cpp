#include <numeric>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oa/check/words.hpp"
#include "oa/random.hpp"
#include "oa/regular_fraction.hpp"
#include "oa/subsets.hpp"
#include "search/regular/fraction_search.hpp"
#include "search/regular/orbit_unions.hpp"
#include "search/regular/word_counter.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;

namespace {

std::vector<int> shuffled_points(int runs, RandomGenerator& random) {
  std::vector<int> points(runs - 1);
  std::iota(points.begin(), points.end(), 1);
  random.shuffle(points);
  return points;
}

WordCounts words_by_checker(int runs, const std::vector<int>& points) {
  const std::vector<std::uint64_t> all =
      check::count_words(runs, points, max_word_length(runs, static_cast<int>(points.size())));
  WordCounts words{};
  std::copy(all.begin() + 2, all.end(), words.begin());
  return words;
}

void check_matches_table(std::string_view table, int runs, int width) {
  const int basic = RegularFraction{runs}.basic_columns();
  const std::vector<RegularFraction> fractions = search_fractions(runs, runs - 1, {width}, Stop());
  int compared = 0;
  for (const auto& row : test::reference_table(table)) {
    if (std::stoi(row[0]) != runs) continue;
    const RegularFraction& fraction = fractions.at(std::stoi(row[1]) - basic - 1);
    INFO(runs << " runs, " << row[1] << " columns");
    CHECK(!fault_in_words(fraction));
    for (std::size_t cell = 2; cell < row.size(); ++cell) CHECK(fraction.words.at(cell - 2) == std::stoul(row[cell]));
    ++compared;
  }
  CHECK(compared > runs / 2);
}

}  // namespace

TEST_CASE("the checker's words are the pattern of the fraction's array") {
  RandomGenerator random(1, 0);
  for (int columns = 5; columns < 32; columns += 2) {
    std::vector<int> points = shuffled_points(32, random);
    points.resize(columns);
    const RegularFraction fraction = fraction_of(32, points);
    const Array array = array_of(fraction);
    REQUIRE(array.columns() == columns);
    const std::vector<BigInt> pattern = check::scaled_gwp(array.rows(), array.levels());
    const std::vector<std::uint64_t> words = check::count_words(32, points_of(fraction), columns);
    for (int entry = 0; entry < columns; ++entry) CHECK(pattern[entry] == 32 * 32 * words[entry]);
    CHECK(words <= check::count_words(32, points, columns));
  }
}

TEST_CASE("points that do not span the space get new basic columns") {
  const RegularFraction fraction = fraction_of(16, std::vector{1, 2, 3, 4, 7});
  CHECK(fraction.generators == std::vector{3});
}

TEST_CASE("the transform counts the words of a fraction and of all its neighbours") {
  RandomGenerator random(2, 0);
  for (const auto& [runs, columns] : {std::pair{16, 5}, {64, 7}, {64, 9}, {64, 40}, {256, 17}, {1024, 13}}) {
    const std::vector<int> all = shuffled_points(runs, random);
    const std::vector points(all.begin(), all.begin() + columns);
    WordCounter counter(runs, columns + 1);
    CHECK(counter.count(points) == words_by_checker(runs, points));
    counter.examine(points);
    for (int place = 0; place < columns + 10; ++place) {
      std::vector<int> changed = points;
      if (std::erase(changed, all[place]) > 0) {
        CHECK(counter.without(all[place]) == words_by_checker(runs, changed));
        continue;
      }
      changed.push_back(all[place]);
      CHECK(counter.with(all[place]) == words_by_checker(runs, changed));
      const WordCounts limit = counter.with(all[columns]);
      CHECK(counter.is_below_with(all[place], limit) == (counter.with(all[place]) < limit));
    }
  }
}

TEST_CASE("the counts hold for the widest fraction") {
  RandomGenerator random(3, 0);
  std::vector<int> points = shuffled_points(1024, random);
  points.resize(1000);
  CHECK(WordCounter(1024, 1000).count(points) == words_by_checker(1024, points));
}

TEST_CASE("the search is as good as trying every fraction of 16 runs") {
  for (const RegularFraction& found : search_fractions(16, 15, {}, Stop())) {
    std::vector<std::uint64_t> least{1};
    for_each_subset(15, found.columns(), [&](std::span<const int> members) {
      std::vector<int> points;
      for (const int member : members) points.push_back(member + 1);
      least = std::min(least, check::count_words(16, points, 7));
    });
    CHECK(check::count_words(16, points_of(found), 7) == least);
  }
}

TEST_CASE("the search finds the published fractions of 32 to 128 runs" * doctest::test_suite("slow")) {
  check_matches_table("tests/data/regular.tsv", 32, 20);
  check_matches_table("tests/data/regular.tsv", 64, 20);
  check_matches_table("tests/data/regular-large.tsv", 128, 100);
}

TEST_CASE("unions of orbits have resolution IV, and reach 23 columns of resolution V in 512 runs") {
  RandomGenerator random(1, 0);
  WordCounter counter(512, 40);
  std::size_t widest = 0;
  for (int round = 0; round < 5000 && widest < 23; ++round) {
    visit_orbit_unions(512, 40, random, [&](std::span<const int> points) {
      const WordCounts words = counter.count(points);
      REQUIRE(words[0] == 0);
      if (words[1] == 0) widest = std::max(widest, points.size());
    });
  }
  CHECK(widest == 23);
}

TEST_CASE("a search that is stopped before its size gives no fraction") {
  Stop stop;
  const auto stop_at_32 = [&](int runs) {
    if (runs == 32) stop.request();
  };
  CHECK(search_fractions(64, 20, {.on_size = stop_at_32}, stop).empty());
}
