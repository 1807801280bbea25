#include <doctest/doctest.h>

#include "tests/support/program.hpp"
#include "tests/support/reading.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

const Array half_fraction = Array::from_rows({{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}});
const std::string plan =
    sheet_of({{"A", "B", "C"}, {"-", "-", "-"}, {"-", "+", "+"}, {"+", "-", "+"}, {"+", "+", "-"}});

}  // namespace

TEST_CASE("a workbook has shared and inline strings, numbers, booleans and gaps") {
  const std::string strings =
      "<si><t>Dose, mg</t></si><si><r><t>Co</t></r><r><t>at</t></r><rPh><t>x</t></rPh></si>"
      "<si><t>very low</t></si><si><t>R&amp;D</t></si>";
  const std::string sheet = R"(
    <row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="AA3" t="inlineStr"><is><t>Lab</t></is></c></row>
    <row><c r="B4"><v>1.1000000000000001</v></c><c t="b"><v>0</v></c><c r="AA4" t="s"><v>3</v></c></row>
    <row><c r="B5"><v>1.1</v></c><c t="b"><v>1</v></c><c r="AA5" t="s"><v>2</v></c><c r="AB5" s="1"/></row>
    <row r="7"><c r="B7"><f>1+1</f><v>2</v></c><c t="b"><v>0</v></c><c r="AA7" t="str"><v>very low</v></c></row>
    <row><c r="B8"><v>2E0</v></c><c t="b"><v>1</v></c><c r="AA8" t="s"><v>3</v></c></row>)";
  const Read read = read_content(workbook({sheet}, strings));
  REQUIRE(read.arrays() == std::vector{half_fraction});
  CHECK(read.records[0].names == std::vector<std::string>{"Dose, mg", "Coat", "Lab"});
  CHECK(read.records[0].labels ==
        std::vector<std::vector<std::string>>{{"1.1", "2"}, {"FALSE", "TRUE"}, {"R&D", "very low"}});
  CHECK(contains(read.notes, "go on at line 7"));
}

TEST_CASE("the first sheet that holds runs is read") {
  const std::string cover = sheet_of({{"Trial", "7"}, {"Author", "Ann"}, {"Site", "North"}, {"Year", "2020"}});
  const std::string legend = sheet_of({{"Factor", "Low", "High"}, {"A", "1", "2"}, {"B", "10", "20"}, {"C", "5", "7"}});
  const Read read = read_content(workbook({"", cover, legend, plan, plan}));
  CHECK(read.arrays() == std::vector{half_fraction});
  CHECK(read.notes == "f: read the sheet 'S4'\n");
}

TEST_CASE("a faulty workbook is refused") {
  const auto error_of = [](const std::string& sheet) { return read_content(workbook({sheet})).error; };
  CHECK(contains(error_of(""), "no sheet"));
  CHECK(contains(error_of("<row><c>"), "damaged"));
  CHECK(contains(error_of(R"(<row r="2000000"/>)"), "damaged"));
  CHECK(contains(error_of(R"(<row><c r="ZZZZZZZZZZZZZZZ1"/></row>)"), "damaged"));
  CHECK(contains(error_of(R"(<row><c t="s"><v>7</v></c></row>)"), "a string that the workbook lacks"));
  CHECK(error_of(plan + sheet_of({{"+", "", "+"}})).starts_with("f, line 6: column 'B' is empty"));
  const std::string whole = workbook({plan});
  CHECK(contains(read_content(whole.substr(0, whole.size() / 2)).error, "damaged"));
}

TEST_CASE("a workbook may not expand without end" * doctest::test_suite("slow")) {
  CHECK(contains(read_content(workbook({std::string(129 << 20, ' ')})).error, "limited to 128 MiB"));
}
