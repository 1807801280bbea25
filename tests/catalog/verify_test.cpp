#include "catalog/verify.hpp"

#include <doctest/doctest.h>

#include "catalog/format.hpp"
#include "oasolve/error.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

const std::string head = "oasolve-catalog 1\nruns 8\n";
const std::string origin = "by us\nhow By hand.\ncommand oasolve gma\n";
const std::string three = "00001111\n00110011\n01010101\n";
const std::string four = "\nentry 2^4\nscaled-gwp 0 0 0 64\nstatus proved\nclasses 1\n" + origin + three + "01101001\n";

std::vector<std::string> faults_in(const std::string& entries) {
  const std::string text = head + entries;
  return verify_entries(std::vector<CatalogText>{{"file", text}}).faults;
}

std::string replaced(std::string text, std::string_view old, std::string_view anew) {
  return text.replace(text.find(old), old.size(), anew);
}

void check_fault(const std::string& entries, std::string_view message) {
  const std::vector<std::string> faults = faults_in(entries);
  REQUIRE_MESSAGE(faults.size() == 1, entries);
  CHECK_MESSAGE(contains(faults[0], message), faults[0]);
}

}  // namespace

TEST_CASE("every field of an entry is read, with any line ends") {
  const std::string plain = head + "\nentry 4,2\nscaled-gwp 0 0\nstatus weak-gma\nlower-bound 0\n" + origin +
                            "assumes One.\nassumes Two.\nconfirmed Twice.\ncost 3 h\n00112233\n01010101";
  std::string text;
  for (const char letter : plain) {
    text += letter == '\n' ? "\r\n" : std::string(1, letter);
  }
  const CatalogEntry entry = read_entry(entries_of({"file", text}).at(0));
  CHECK(entry.array == Array::full_factorial(8, std::vector{4, 2}));
  CHECK(!entry.proved);
  CHECK(entry.weak_gma_proved);
  CHECK(entry.lower_bound == ScaledGwp{0});
  CHECK(entry.assumes == std::vector<std::string>{"One.", "Two."});
  CHECK(std::vector{entry.by, entry.how, entry.command, entry.confirmed, entry.cost} ==
        std::vector<std::string>{"us", "By hand.", "oasolve gma", "Twice.", "3 h"});
}

TEST_CASE("changing any one entry of an array is a fault that names it") {
  CHECK(faults_in(four).empty());
  for (std::size_t place = four.find(three); place < four.size(); ++place) {
    if (four[place] == '\n') continue;
    for (const char level : {'0', '1', '2', '?'}) {
      if (level == four[place]) continue;
      std::string changed = four;
      changed[place] = level;
      check_fault(changed, "file: 8 runs, levels 2^4: ");
    }
  }
}

TEST_CASE("figures and claims that do not hold are faults") {
  check_fault(replaced(four, "0 64", "0 63"), "N²A4 = 64, and the entry says 63");
  check_fault(replaced(four, "01101001", "01100110"), "N²A3");
  check_fault(replaced(four, "status proved", "status best-known"), "not proved");
  check_fault(replaced(four, "classes 1", "lower-bound 0"), "needs no lower bound");
  CHECK(faults_in(replaced(four, "classes 1", "certified yes")).empty());
  check_fault(replaced(four, "classes 1", "certified perhaps"), "yes or left out");
  check_fault(replaced(four, "proved\nclasses 1", "best-known\ncertified yes"), "certified, but not proved");
  const auto bounded = [](std::string_view bound) {
    return replaced(four, "proved\nclasses 1", fmt::format("best-known\nlower-bound {}", bound));
  };
  CHECK(faults_in(bounded("0 0 0 64")).empty());
  check_fault(bounded("0 0 1"), "above the array's own pattern");
  check_fault(bounded("0 0 0 0 0"), "more entries");
  check_fault(four + four, "already");
}

TEST_CASE("an entry may not be worse than a projection of a wider one") {
  const std::string entry = "\nentry 2^3\nstatus proved\n" + origin;
  CHECK(faults_in(entry + "scaled-gwp 0 0 0\n" + three + four).empty());
  check_fault(entry + "scaled-gwp 0 0 64\n00001111\n00110011\n00111100\n" + four,
              "levels 2^3: the entry for 8 runs, levels 2^4 has a lower pattern");
}

TEST_CASE("a malformed entry is a fault, and hides no other") {
  check_fault(replaced(four, "2^4", "2,2^3"), "spelled");
  check_fault(replaced(four, "2^4", "2^3,4"), "must fall");
  check_fault(replaced(four, "2^4", "37,2^3"), "at most 36 levels");
  check_fault(replaced(four, "2^4", "2^5"), "4 columns, not 5");
  check_fault(four + "01010101\n", "more than 4 columns");
  check_fault(replaced(four, "01101001", "0110100"), "7 runs, not 8");
  check_fault(replaced(four, "0 0 0 64", "0 0 0"), "3 entries, not 4");
  check_fault(replaced(four, "0 0 0 64", "0 0 0 -64"), "whole numbers");
  check_fault(replaced(four, "classes 1", "classes 0"), "positive");
  check_fault(replaced(four, "classes", "clases"), "no key");
  check_fault(replaced(four, "classes 1", "status proved"), "twice");
  check_fault(replaced(four, "proved", "sure"), "the status is");
  check_fault(replaced(four, "by us\n", ""), "'by' is missing");
  CHECK(faults_in(replaced(four, "by us\n", "") + replaced(four, "64", "65")).size() == 2);
}

TEST_CASE("a file that is no catalog is refused") {
  for (const char* text : {"", "0 1\n1 0\n", "oasolve-catalog 2\nruns 8\n", "oasolve-catalog 1\nruns 8x\n",
                           "oasolve-catalog 1\nruns 9999\n", "oasolve-catalog 1\nruns 8\nentyr 2^2\n"}) {
    CHECK_THROWS_AS(verify_entries(std::vector<CatalogText>{{"file", text}}), InputError);
  }
}
