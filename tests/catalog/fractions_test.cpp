#include <doctest/doctest.h>

#include "catalog/catalog.hpp"
#include "catalog/verify.hpp"
#include "oa/check/words.hpp"
#include "oa/regular_fraction.hpp"
#include "oasolve/error.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reference.hpp"

using namespace oasolve;

namespace {

std::vector<std::string> fraction_faults(const std::string& entries, const std::string& runs = "16") {
  const std::string text = "oasolve-fractions 1\nruns " + runs + "\n" + entries;
  return verify_entries(std::vector<CatalogText>{{"file", text}}).faults;
}

}  // namespace

TEST_CASE("no stored fraction is worse than a published one") {
  for (const char* table : {"tests/data/regular.tsv", "tests/data/regular-large.tsv"}) {
    for (const auto& row : test::reference_table(table)) {
      INFO(row[0] << " runs, " << row[1] << " columns");
      const RegularFraction fraction = find_stored_fraction(std::stoi(row[0]), std::stoi(row[1])).value().fraction;
      CHECK(fraction.columns() == std::stoi(row[1]));
      std::vector<std::uint64_t> published{0, 0};
      for (std::size_t cell = 2; cell < row.size(); ++cell) published.push_back(std::stoul(row[cell]));
      CHECK(check::count_words(fraction.runs, points_of(fraction), static_cast<int>(published.size())) <= published);
    }
  }
}

TEST_CASE("the stored fractions reach the widest known ones of resolution V, VI and VIII") {
  const std::vector<std::vector<int>> sizes{{512, 23, 5},  {1024, 33, 5}, {2048, 47, 5}, {4096, 65, 5},
                                            {1024, 24, 6}, {2048, 34, 6}, {4096, 48, 6}, {4096, 24, 8}};
  for (const std::vector<int>& size : sizes) {
    const RegularFraction fraction = find_stored_fraction(size[0], size[1]).value().fraction;
    CHECK(fraction.resolution() == size[2]);
    CHECK(!fault_in_words(fraction));
  }
}

TEST_CASE("only two-level fractions of the stored sizes are found") {
  CHECK(!find_stored_fraction(128, 7));
  CHECK(!find_stored_fraction(128, 128));
  CHECK(!find_stored_fraction(96, 20));
  CHECK(!find_stored_fraction(8192, 20));
  CHECK(!find_stored_fraction(16, std::vector{2, 2, 2, 2, 4}));
  CHECK(find_stored_fraction(4, 3).value().fraction.generators == std::vector{3});
}

TEST_CASE("a fraction whose lines do not agree is a fault") {
  const auto entry = [](const std::string& words, const std::string& generators) {
    return "\nentry 2^6\nwords " + words + "\ngenerators " + generators + "\ncommand oasolve\n";
  };
  const std::string sound = entry("0 3 0 0", "7 11");
  CHECK(fraction_faults(sound).empty());
  const std::vector<std::pair<std::string, std::string>> faulty{{entry("0 2 0 0", "7 11"), "A4 = 3, not 2"},
                                                                {entry("0 3 0 0", "7 7"), "A2 = 1"},
                                                                {entry("0 3 0 0", "7 0"), "A1 = 1"},
                                                                {entry("0 3", "7 11"), "from A3 to A6"},
                                                                {entry("0 3 0 0", "7 16"), "below the runs"},
                                                                {entry("0 3 0 0", "7"), "levels 2^5"},
                                                                {"\nentry 2^5\ngenerators 15\n", "'words' is missing"},
                                                                {sound + "status proved\n", "no key"},
                                                                {sound + sound, "already"}};
  for (const auto& [text, message] : faulty) {
    const std::vector<std::string> faults = fraction_faults(text);
    REQUIRE(faults.size() == 1);
    CHECK(test::contains(faults[0], message));
  }
  CHECK_THROWS_AS(fraction_faults(sound, "24"), InputError);
}
