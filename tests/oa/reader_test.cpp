#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oasolve/family.hpp"
#include "oasolve/stop.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reading.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

const Array first = Array::from_rows({{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}});
const Array second = Array::from_rows({{0, 0, 1}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}});
const std::string first_rows = "0 0 0\n0 1 1\n1 0 1\n1 1 0\n";

std::string integers(std::initializer_list<long> values, int bytes, bool big_endian = false) {
  std::string text;
  for (const long value : values) {
    for (int i = 0; i < bytes; ++i) text += static_cast<char>(value >> 8 * (big_endian ? bytes - 1 - i : i));
  }
  return text;
}

std::string header(int bits, int count, int variant) {
  return integers({65, bits, 4, 3, count, variant, 9999, 9999}, 4);
}

/// Both arrays in each binary variant.
std::vector<std::string> binary_files() {
  const std::initializer_list<long> entries{0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 1, 0};
  const std::initializer_list<long> others{0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0, 1};
  const std::string index = integers({1}, 4);
  return {
      header(8, 2, 1001) + index + integers(entries, 1) + index + integers(others, 1),
      header(32, 2, 0) + index + integers(entries, 4) + index + integers(others, 4),
      header(1, 2, 1001) + index + integers({0x6ac}, 8) + index + integers({0x9ac}, 8),
      header(8, 2, 1002) + integers({1, 3}, 4) + integers(entries, 1) + integers({2, 1}, 4) + integers({1, 0, 0, 1}, 1),
      header(1, 2, 1003) + integers({3}, 2) + integers({0x6ac}, 8) + integers({1}, 2) + integers({0xf}, 8),
      integers({65, 1, 4, 3, 2, 1001, 0, 0, 1}, 4, true) + integers({0x6ac}, 8, true) + integers({2}, 4, true) +
          integers({0x9ac}, 8, true)};
}

std::string error_of(const std::string& content) { return read_content(content).error; }

}  // namespace

TEST_CASE("every binary variant reads, plain or compressed, and none when it is cut anywhere") {
  for (const std::string& plain : binary_files()) {
    for (const std::string& file : {plain, gzipped(plain)}) {
      CHECK(read_content(file).arrays() == std::vector{first, second});
      for (std::size_t length = 0; length < file.size(); ++length) CHECK(error_of(file.substr(0, length)) != "");
      CHECK(error_of(file + "xy") != "");
    }
  }
}

TEST_CASE("a binary file without a count reads to its end, with a note") {
  const std::string file = header(1, -1, 1003) + binary_files()[4].substr(32);
  CHECK(read_content(file).arrays() == std::vector{first, second});
  CHECK(contains(read_content(file).notes, "unfinished"));
  CHECK(contains(error_of(file + '\1'), "cut off"));
}

TEST_CASE("the index of a binary array is only a label") {
  CHECK(read_content(header(1, 1, 1001) + integers({-1}, 4) + integers({0x6ac}, 8)).arrays() == std::vector{first});
}

TEST_CASE("a false binary header is refused before anything is sized by it") {
  CHECK(contains(error_of(integers({65, 8, 2000000000, 2000000000, 1, 1001, 0, 0}, 4)), "past the limit"));
  CHECK(contains(error_of(integers({65, 32, 10000, 2000, 2000000000, 1001, 0, 0, 1}, 4)), "cut off"));
  CHECK(contains(error_of(integers({65, 8, -4, 3, 1, 1001, 0, 0}, 4)), "cannot be"));
  CHECK(contains(error_of(header(8, 1, 1003)), "no binary variant"));
  CHECK(contains(error_of(header(1, 1, 1002) + integers({1, 2, 0, 0}, 4)), "claims 2 new columns"));
  std::string damaged = gzipped(binary_files()[0]);
  damaged[damaged.size() - 6] ^= 1;
  CHECK(contains(error_of(damaged), "damaged"));
}

TEST_CASE("the text form of .oa") {
  CHECK(read_content("3 4 2 \r\n7\r\n" + first_rows + "# more\n7\n" + first_rows).arrays() ==
        std::vector{first, first});
  CHECK(read_content("3 4 -1\n1\n" + first_rows + "-1\n").arrays() == std::vector{first});
  CHECK(read_content("3 4 1\n1\n1 1 1\n1 2 2\n2 1 2\n2 2 1\n-1\n").arrays() == std::vector{first});
  CHECK(read_content("3 4 1\n1\n" + first_rows, {.select = "1,2"}).arrays() == std::vector{first.without(2)});
  CHECK(read_content("3 4 0\n-1\n").records.empty());
  CHECK(error_of("3 4 0\n-1\n") == "");
  CHECK(error_of("3 4 2\n1\n" + first_rows + "-1\n") ==
        "f, line 7: the file is cut off: the header says 2 arrays, but it holds 1");
  CHECK(error_of("3 4 1\n1\n" + first_rows + "2\n" + first_rows).starts_with("f, line 7: the header says 1 arrays"));
  CHECK(error_of("3 4 1\n1\n0 0 0\n0 1 1\n").starts_with("f, line 4: the file is cut off"));
  CHECK(error_of("4 3 1\n1\n" + first_rows).starts_with("f, line 3: run 1 of array 1 has 3 entries"));
  CHECK(error_of("3 3 1\n1\n" + first_rows).starts_with("f, line 6: expected the index"));
  CHECK(error_of("3 4 0\n-1\n3 4 1\n1\n" + first_rows).starts_with("f, line 3: more numbers follow"));
  CHECK(contains(error_of("999999999999 999999999999 1\n1\n0 0\n"), "past the limit"));
}

TEST_CASE("JSON: lists of rows, and reports with integers of any size") {
  const std::string rows = "[[0,0,0],[0,1,1],[1,0,1],[1,1,0]]";
  CHECK(read_content(rows).arrays() == std::vector{first});
  CHECK(read_content("[[-1.0, -1, -1], [-1, 1, 1], [1, -1, 1], [1, 1e0, -1]]").arrays() == std::vector{first});
  CHECK(read_content("[" + rows + ",\n" + rows + "]").arrays() == std::vector{first, first});
  CHECK(read_content("{\"array\":" + rows + "}\n{\"arrays\":[" + rows + "]}").arrays() == std::vector{first, first});
  const std::string report =
      R"({"schema":1,"request":{"runs":9,"levels":[3]},"results":[{"columns":3,"scaled_gwp":[0,)" +
      std::string(400, '9') + R"(],"pairs":[[1,2]],"array":)" + rows + R"(},{"columns":4,"classes":0}]})";
  CHECK(read_content(report).arrays() == std::vector{first});
  for (std::size_t length = 1; length < report.size(); ++length) CHECK(error_of(report.substr(0, length)) != "");

  const Read named = read_content(R"({"array":[[0],[1]],"levels":[3],"names":["\u00e9\ud83d\ude00\""]})");
  CHECK(named.records.at(0).array.levels(0) == 3);
  CHECK(named.records.at(0).names.at(0) == "é😀\"");
  CHECK(read_content("{\"array\":[[0],[1]],\"names\":[\"\xB0\x43\"]}").records.at(0).names.at(0) == "°C");
  CHECK(read_content(R"({"scaled_gwp":[)" + std::string(30'000, '9') + "],\"array\":" + rows + "}").records.size() ==
        1);
  CHECK(error_of(R"({"arrays":[]})") == "");
  CHECK(error_of(R"({"results":[{"array":null}]})") == "");
}

TEST_CASE("faulty JSON is refused with its line") {
  CHECK(error_of("[[0,0],\n[1]]") == "f, line 2: run 2 of array 1 has 1 entries, but run 1 has 2");
  CHECK(contains(error_of("[[0,0.5],[1,1]]"), "'0.5' is not"));
  CHECK(contains(error_of(R"({"runs":3,"array":[[0],[1]]})"), "\"runs\" speaks of 3"));
  CHECK(contains(error_of(R"({"levels":[2],"array":[[0],[2]]})"), "2 levels, but holds 2"));
  CHECK(contains(error_of(R"({"arrays":[{"runs":4}]})"), "holds no array"));
  CHECK(error_of("[[0,0],\n\n[1;1]]").starts_with("f, line 3: the JSON is faulty"));
  for (const char* array : {"5", "[]", "[0,1]", "[[0],1]", "[[0],[[1]]]", "[[0],{}]", "[[0],[]]"}) {
    CHECK(error_of(std::string(R"([{"array":[[0],[1]]},{"array":)") + array + "}]") != "");
  }
  CHECK(contains(error_of(std::string(100000, '[')), "nested deeper"));
  CHECK(contains(error_of("// saved\n{\"array\":[[0],[1]]}"), "before the JSON"));
}

TEST_CASE("a gzip file may not expand without end" * doctest::test_suite("slow")) {
  const std::string blanks = gzipped(std::string(1 << 24, ' '));
  std::string file = gzipped("{\"array\":");
  for (int piece = 0; piece < 40; ++piece) file += blanks;
  CHECK(contains(error_of(file), "more than the limit of 512 MiB"));
}

TEST_CASE("the layouts of other programs and libraries read as what they are") {
  struct Sample {
    const char* name;
    std::size_t arrays;
    int runs;
    const char* levels;
    int strength;
    const char* note = "";
  };
  const Sample samples[] = {{"alias-table-above.txt", 1, 8, "2^4", 3, "lines 4 to 7, which are no array"},
                            {"count-response.csv", 1, 24, "2^2", 2, "'Defects', which is far from balanced"},
                            {"field-book.csv", 1, 12, "2,3", 2, "'Treatment', which fixes the levels"},
                            {"hadamard-list.txt", 2, 8, "2^7", 2, "Hadamard matrix"},
                            {"numbered-header.txt", 1, 8, "2^7", 2},
                            {"packed-groups.txt", 1, 12, "2^4,3", 2},
                            {"packed-two-digit.txt", 1, 24, "2,12", 2},
                            {"plan.xlsx", 1, 4, "2^3", 2},
                            {"r-write-csv.csv", 1, 8, "2^4", 3},
                            {"split-plot.csv", 1, 8, "2^3", 3, "'WP', which fixes the levels"},
                            {"stacked-digits.txt", 1, 12, "2^11", 2}};
  for (const Sample& sample : samples) {
    const std::string path = project_file("tests/data/tables/") + sample.name;
    const Read read = read_content(read_file(path));
    CAPTURE(path);
    CAPTURE(read.notes);
    CHECK(read.error == "");
    CHECK(read.records.size() == sample.arrays);
    CHECK(contains(read.notes, sample.note));
    for (const Array& array : read.arrays()) {
      CHECK(array.runs() == sample.runs);
      CHECK(levels_text(array.levels()) == sample.levels);
      CHECK(check::has_strength(array.rows(), array.levels(), sample.strength));
    }
  }
}

TEST_CASE("reading stops when it is asked to, in every format") {
  Stop stop;
  stop.request();
  for (const std::string& file : {first_rows, gzipped(first_rows), std::string("[[0],[1]]"), binary_files()[0]}) {
    CHECK_THROWS_AS(read_content(file, {.stop = &stop}), Stopped);
  }
}
