#include <doctest/doctest.h>

#include "tests/support/program.hpp"
#include "tests/support/reading.hpp"

using namespace oasolve;
using namespace oasolve::test;
using Texts = std::vector<std::string>;

namespace {

const Array small = Array::from_rows({{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}});
const std::string rows = "0 0 0\n0 1 1\n1 0 1\n1 1 0\n";

void check_reads_as(const std::string& text, const std::vector<Array>& expected, const std::string& note = {},
                    const ReadOptions& options = {}) {
  CAPTURE(text);
  const Read read = read_content(text, options);
  CHECK(read.error == "");
  CHECK(read.arrays() == expected);
  CAPTURE(read.notes);
  CHECK((note.empty() ? read.notes.empty() : contains(read.notes, note)));
}

void check_refused(const std::string& text, const std::string& place, const std::string& cause,
                   const ReadOptions& options = {}) {
  CAPTURE(text);
  const std::string error = read_content(text, options).error;
  CAPTURE(error);
  CHECK(error.starts_with(place));
  CHECK(contains(error, cause));
}

std::string wide(std::string_view ascii, bool big_endian) {
  std::string text;
  for (const char c : ascii) text += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return text;
}

}  // namespace

TEST_CASE("every usual spelling of a table gives the same array, in silence") {
  for (const std::string& text :
       Texts{rows,
             "000\n011\n101\n110",
             "---\n-++\n+-+\n++-\n",
             "- - -\n- + +\n+ - +\n+ + -\n",
             "-1 -1 -1\r\n-1 +1 +1\r\n 1 -1  1\r\n 1  1 -1\r\n\r\n\x1a",
             "1\t1\t1\r1\t2\t2\r2\t1\t2\r2\t2\t1\r",
             "0 0 0\r\r\n0 1 1\r\r\n1 0 1\r\r\n1 1 0\r\r\n",
             "0 0\t0\n0 1\t1\n1 0\t1\n1 1\t0\n",
             "0 0 | 0\n0 1 | 1\n1 0 | 1\n1 1 | 0\n",
             "0, 0, 0,\n0, 1, 1,\n1, 0, 1,\n1, 1, 0,\n,,,\n",
             "0.0e+00 0 -0\n0. 1.0 1e+00\n1.00 .0 10e-1\n1 1 0\n",
             "0,0 0,0 0,0\n0,0 1,5 1,5\n1,5 0,0 1,5\n1,5 1,5 0,0\n",
             "−1,0;−1,0;–1\n-1;1,0;1\n1;−1;１\n1;\u00a01;-1\n",
             "\xEF\xBB\xBF\"A\",\"B \"\"b\"\"\",\"C,\nc\"\n\"0\",\"0\",\"0\"\n0,1,\"1,0\"\n1,0,1\n1,1,0\n",
             "Temp\xE9rature;B;C\n\2261;0;0\n-1;1;1\n1;0;1\n1;1;0\n",
             "\xFF\xFE" + wide("A\tB\tC\r\n0\t0\t0\r\n0\t1\t1\r\n1\t0\t1\r\n1\t1\t0\r\n", false),
             "\xFE\xFF" + wide(rows, true),
             wide(rows, false),
             gzipped(rows.substr(0, 9)) + gzipped(rows.substr(9)),
             "# A B C\n" + rows,
             "A B C\n-----\n" + rows,
             "Dose,Coat,Area\n5,no,EU\n5,yes,NA\n10,no,NA\n10,yes,EU\n",
             "| A | B | C |\n|---|:-:|---|\n| 0 | 0 | 0 |\n| 0 | 1 | 1 |\n| 1 | 0 | 1 |\n| 1 | 1 | 0 |\n",
             "[[0 0 0]\n [0 1 1]\n [1 0 1]\n [1 1 0]]\n",
             "array([[0., 0., 0.],\n  [0., 1., 1.],\n  [1., 0., 1.],\n  [1., 1., 0.]], dtype=float32)\n",
             "     [,1] [,2] [,3]\n[1,] 0 0 0\n[2,] 0 1 1\n[3,] 1 0 1\n[4,] 1 1 0\n",
             "$-1$ & 0 & 0 \\\\\n$-1$ & 1 & 1 \\\\ \\hline\n1 & 0 & 1 \\\\\n1 & 1 & 0\n"}) {
    check_reads_as(text, {small});
  }
}

TEST_CASE("what is no run and no factor is skipped, with a note") {
  const std::pair<std::string, std::string> cases[] = {
      {"An array of 4 runs, strength 2\n\n" + rows + "\nFound in 1946.\n", "skipped line 8: 'Found in 1946.'"},
      {"OA 4 3 2 2\n" + rows, "skipped line 1"},
      {"4\n" + rows, "line 1, the size"},
      {"4 3\n\n000\n011\n101\n110\n", "line 1, the size"},
      {"4 3 2\n000\n011\n101\n110\n", "line 1, the size"},
      {"4 3 2\n" + rows, "line 1, the size"},
      {"sep=;\nTrial 7;;;\n;;;\n;A;B;C\n;0;0;0\n;0;1;1\n;;;\n;1;0;1\n;1;1;0\n", "go on at line 8"},
      {",A,B,C\n0,0,0,0\n1,0,1,1\n2,1,0,1\n3,1,1,0\n", "column 1, which only numbers"},
      {",0,1,2\n0,0,0,0\n1,0,1,1\n2,1,0,1\n3,1,1,0\n", "line 1 is taken for the names"},
      {"0,1,2\n0,0,0\n0,1,1\n1,0,1\n1,1,0\n", "line 1 is taken for the names"},
      {"Run 1 2 3\n1 1 1 1\n2 1 2 2\n3 2 1 2\n4 2 2 1\n", "line 1 is taken for the names"},
      {"   0  1  2\n0  0  0  0\n1  0  1  1\n2  1  0  1\n3  1  1  0\n", "column 1, which only numbers"},
      {"\"A\" \"B\" \"C\"\n\"7\" 0 0 0\n\"2\" 0 1 1\n\"5\" 1 0 1\n\"1\" 1 1 0\n", "skipped column 1"},
      {"1 0 0 0\n2 0 1 1\n3 1 0 1\n4 1 1 0\n", "column 1, which only numbers"},
      {"StdOrder,RunOrder,CenterPt,Blocks,A,B,C\n3,1,1,1,0,0,0\n1,2,1,1,0,1,1\n4,3,1,2,1,0,1\n2,4,1,2,1,1,0\n",
       "column 'Blocks', which by its name"},
      {"A,B,C,y,Note\n0,0,0,1.5,\n0,1,1,NA,lost\n1,0,1,2.5,\n1,1,0,0.1,\nTotal,,,4.1,\n", "'Note', which is mostly"},
      {"A,B,C,y,By\n0,0,0,,me\n0,1,1,,me\n1,0,1,,me\n1,1,0,,me\n", "'y', which is empty"},
      {"Inputs,,\nA,B,C\n-,,mm\n0,0,0\n0,1,1\n1,0,1\n1,1,0\n", "skipped line 3"},
      {"A,B,C\n-,-,-\n-1,-1,-1\n-1,1,1\n1,-1,1\n1,1,-1\n", "line 2, a second line of the header"},
      {"Speed,Coat,Batch\nlow,no,B9\nlow,yes,B10\nhigh,no,B10\nhigh,yes,B9\n", "line 1 is taken for the names"},
      {"Speed,Coat,Batch\nlow,no,B9\n\nlow,yes,B10\nhigh,no,B10\nhigh,yes,B9\n", "go on at line 4"},
      {"A,B,C\nlow,0,0\nLow.,1,1\nHigh,0,1\nHigh,1,0\n", "differ only in case"},
      {"A,B,C\n-1,10,1\n0,15,1.5\n-1,20,2\n1,10,2\n0,15,1.5\n0,15,1.5\n1,20,1\n", "skipped 3 centre points"},
      {"A,B,C\n-,-,-\n1,1,1\n1,3,3\n2,2,2\n3,1,3\n3,3,1\n", "line 2, a second line of the header"},
      {"CenterPt,A,B,C\n1,-1,1,low\n1,-1,3,high\n0,0,2,low\n0,0,2,high\n1,1,1,high\n1,1,3,low\n",
       "skipped 2 centre points"},
      {"X X X\n1 2 3\n" + rows, "line 2, a second line of the header"},
      {"A B C\n1 2 3\n=====\n" + rows, "line 2, a second line of the header"},
      {"1 + 23\n2 + 13\n3 + 12\n\n" + rows, "lines 1 to 3, which are no array"},
      {"1 + 23 + 45\n2 + 13\n3 + 12\n\n" + rows, "which are no array"},
      {rows + "\n1 1 + 23\n2 2 + 13\n3 3 + 12\n", "lines 6 to 8, which are no array"},
      {"Factor,Low,High\nA,10,20\nB,1,2\nC,5,7\n\nA,B,C\n0,0,0\n0,1,1\n1,0,1\n1,1,0\n", "which are no array"},
      {"Ofenlauf,A,B,C\n1,-1,-1,-1\n1,-1,1,1\n2,1,-1,1\n2,1,1,-1\n", "'Ofenlauf', which fixes"},
      {"WholePlot,A,B,C\n1,1,1,1\n1,1,2,2\n2,2,1,2\n2,2,2,1\n", "'WholePlot', which fixes"},
      {"00 0\n01 1\n10 1\n11 0\n", "groups of digits"},
      {"0 0 0\n\n0 1 1\n\n1 0 1\n\n1 1 0\n", "go on at line 3"},
      {"0 0 0\n0 1 1\n\n1 0 1\n1 1 0\n", "go on at line 4"}};
  for (const auto& [text, note] : cases) check_reads_as(text, {small}, note);
}

TEST_CASE("names and labels are kept, and numbers of several digits stay whole") {
  const Read read = read_content("Speed;Dose\nhigh;1,50\nlow;-2\nhigh;-2\nlow;1,5\n");
  REQUIRE(read.records.size() == 1);
  CHECK(read.records[0].names == Texts{"Speed", "Dose"});
  CHECK(read.records[0].labels == std::vector<Texts>{{"low", "high"}, {"-2", "1.5"}});
  check_reads_as("100 15 1000\n100 20 2000\n250 15 2000\n250 20 1000\n", {small});
  CHECK(read_content("A B C\n1 2 3\n2 3 1\n3 1 2\n-----\n").records.at(0).array.runs() == 3);
  check_reads_as("Dose\n10\n25\n10\n25\n", {Array::from_rows({{0}, {1}, {0}, {1}})});
  check_reads_as("0 0\n1 2\n2 0\n0 2\n1 0\n2 2\n", {Array::from_rows({{0, 0}, {1, 1}, {2, 0}, {0, 1}, {1, 0}, {2, 1}})},
                 "column 2 lacks levels");
}

TEST_CASE("a response is told from a faulty or unbalanced factor") {
  const auto columns_with = [](std::string_view name, std::string_view entries) {
    std::string table = "A,B," + std::string(name) + "\n";
    for (std::size_t run = 0; run < entries.size(); ++run) {
      table += std::string{"01"[run % 2], ',', "01"[run / 2 % 2], ',', entries[run], '\n'};
    }
    return read_content(table).records.at(0).array.columns();
  };
  CHECK(columns_with("Cracks", "0000001000210310") == 2);
  CHECK(columns_with("Cracks", "00000 1000210310") == 2);
  CHECK(columns_with("X3", "0000001000210310") == 3);
  CHECK(columns_with("Tool", "1111111122223333") == 3);  // One level stands in for two.
  CHECK(columns_with("Tool", "1111111122222272") == 3);  // A slip.
  CHECK(columns_with("Tool", "1111112222233333") == 3);
}

TEST_CASE("a column that is named for the whole plots is no factor, wherever it stands") {
  for (const char* table :
       {"WP,Oven,Time\n1,-1,-1\n1,-1,1\n2,1,-1\n2,1,1\n", "Oven,Time,Whole plot\n-1,-1,1\n-1,1,1\n1,-1,2\n1,1,2\n"}) {
    CHECK(read_content(table).records.at(0).names == std::vector<std::string>{"Oven", "Time"});
  }
}

TEST_CASE("factors that are confounded stay, so that the fault is seen") {
  for (const char* table :
       {"Speed,Tool,Feed\n1,1,1\n1,1,2\n2,2,1\n2,2,2\n", "Speed,Tool,Feed\n-1,a,5\n-1,a,7\n1,b,5\n1,b,7\n",
        "X1,X2,X3\n0,0,0\n1,0,1\n2,1,0\n3,1,1\n0,0,0\n1,0,1\n2,1,0\n3,1,1\n"}) {
    CHECK(read_content(table).records.at(0).array.columns() == 3);
  }
}

TEST_CASE("the blocks of a sheet are kept, without its centre points") {
  const std::string sheet = "Block,A,B\nI,-1,-1\nI,0,0\nI,1,1\nII,1,-1\nII,-1,1\n";
  CHECK(read_content(sheet).records.at(0).blocks == std::vector{0, 0, 1, 1});
  CHECK(read_content(sheet, {.select = "all"}).records.at(0).blocks.empty());
}

TEST_CASE("titles give the widths of packed levels, array by array") {
  const std::string wide_levels = read_file(project_file("tests/data/tables/packed-two-digit.txt"));
  const std::string narrow = "2^3     n=4\n000\n011\n101\n110\n";
  const Array mixed = Array::full_factorial(24, std::vector{2, 12});
  check_reads_as(narrow + "\n\n" + wide_levels + "\n\n" + wide_levels + narrow, {small, mixed, mixed, small}, "n=24");
  check_reads_as("2^3 n=4\n" + rows, {small}, "skipped line 1");
}

TEST_CASE("text is decoded as the option says") {
  const auto name = [](const std::string& bytes, const char* encoding) {
    return read_content(bytes + ",B\n0,0\n0,1\n1,0\n1,1\n", {.encoding = encoding}).records.at(0).names.at(0);
  };
  CHECK(name("\xC4\xEE\xE7\xE0", "cp1251") == "Доза");
  CHECK(name("\x89\xB7\x93\x78", "shift_jis") == "温度");
  CHECK(name("\xC4\xEE\x81\x80", "") == "Äî?€");
  check_refused("A,B\n0,0\n\xFF,1\n", "f, line 3: ", "no text in utf-8", {.encoding = "utf-8"});
  check_refused("\xFF\xFE" + wide(rows, false) + "0", "f, line 5: ", "no text in UTF-16LE");
  check_refused(rows, "", "no encoding 'runic'", {.encoding = "runic"});
}

TEST_CASE("the middle level of a balanced array is no centre point") {
  check_reads_as("0 0\n0 2\n1 1\n1 1\n2 0\n2 2\n",
                 {Array::from_rows({{0, 0}, {0, 2}, {1, 1}, {1, 1}, {2, 0}, {2, 2}})});
}

TEST_CASE("a constant column does not pass for a balanced one") {
  check_reads_as("1 0\n1 1\n1 0\n1 1\n", {Array::from_rows({{1, 0}, {1, 1}, {1, 0}, {1, 1}})}, "column 1 is constant");
  CHECK(read_content("0 0\n0 1\n").records.at(0).array.levels() == std::vector{2, 2});
}

TEST_CASE("several arrays in a file") {
  check_reads_as(rows + "\n" + rows + "\n\n" + rows, {small, small, small}, "line 6 starts a second array");
  check_reads_as("Array 1\n" + rows + "Array 2\n" + rows, {small, small}, "skipped line 1");
  check_reads_as("Two small arrays\n" + rows + "\n" + rows, {small, small}, "second array");
  check_reads_as("4\n" + rows + "4\n" + rows, {small, small}, "line 6, the size");
  check_reads_as(rows + "\n0 0\n0 1\n1 0\n1 1\n", {small, small.without(2)});
  check_reads_as("A B C\n" + rows + "A B C\n" + rows, {small, small});
  const std::string words = "P,Q,R\nlo,a,x\nlo,b,y\nup,a,y\nup,b,x\n";
  check_reads_as(words + words, {small, small}, "line 6 is taken for the names");
  check_reads_as("# no arrays\n", {});
}

TEST_CASE("a Hadamard matrix is known, and read as asked") {
  const std::string matrix = "-+++\n+-++\n++-+\n+++-\n";
  const Read plain = read_content(matrix);
  REQUIRE(plain.records.size() == 1);
  CHECK(plain.records[0].hadamard);
  CHECK(plain.records[0].array == Array::from_rows({{1, 1, 1}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}));
  CHECK(read_content(matrix, {.hadamard = HadamardAs::all_arrays}).records.size() == 4);
  CHECK(read_content(matrix, {.hadamard = HadamardAs::matrix}).records.at(0).array.columns() == 4);
  CHECK(read_content("1111\n1-1-\n11--\n1--1\n").records.at(0).hadamard);
  CHECK_FALSE(read_content("-+++\n+-++\n++-+\n++--\n").records.at(0).hadamard);
}

TEST_CASE("options override the guesses") {
  const std::string table = "No,C,\"A, B\",y,Z\n1,0,0,7,0\n2,1,0,,1\n3,1,1,7,0\n4,0,1,8,1\n";
  check_reads_as(table, {small}, "", {.select = "A, B,z,2"});
  check_reads_as(table, {small.project(std::vector{2, 0})}, "", {.select = "2-3"});
  check_refused(table, "f: ", "'W', but the columns are 1 to 5: 'No', 'C'", {.select = "C,W"});
  check_refused(table, "f: ", "column 2 twice", {.select = "C,2"});
  check_refused(table, "f, line 3: ", "'y' is empty", {.select = "y-"});
  CHECK(read_content("1 0\n2 1\n3 0\n4 1\n", {.select = "all"}).records.at(0).array.levels() == std::vector{4, 2});
  check_reads_as("A 0 0 1 1\nB 0 1 0 1\nC 0 1 1 0\n", {small}, "names", {.transpose = true});
  check_reads_as("7 8 9\n" + rows, {small}, "", {.header = true});
  CHECK(read_content("0,1,2\n0,0,0\n0,1,1\n1,0,1\n1,1,0\n", {.header = false}).records.at(0).array.runs() == 5);
  check_reads_as("2024 12\n" + rows, {small}, "", {.skip_lines = 1});
  check_reads_as("0:0:0\n0:1:1\n1:0:1\n1:1:0\n", {small}, "", {.separator = ':'});
  check_reads_as("aaa\nabb\nbab\nbba\n", {small}, "", {.separator = '\0'});
  CHECK(read_content(rows + "\n" + rows, {.blank_lines = BlankLines::ignore}).records.at(0).array.runs() == 8);
  CHECK(read_content(rows + "\n0 0 0\n1 1 1\n", {.blank_lines = BlankLines::split}).records.size() == 2);
}

TEST_CASE("a faulty table is refused with its line and the cause") {
  check_refused("", "f: ", "empty");
  check_refused(" \n\n", "f: ", "no rows");
  check_refused("A,B,C\n", "f: ", "no rows");
  check_refused("Dear colleague,\nthe array follows\nby post.\n", "f", "");
  check_refused("0 0 0\n0 1\n1 0 1\n1 1 0\n", "f, line 2: ", "2 entries where the others have 3");
  check_refused("0 0\n0 1 1\n1 0 1\n1 1 0\n", "f, line 1: ", "2 entries where the others have 3");
  check_refused("0,0,0\n0,1,1\n1,0,1,1\n1,1,0\n", "f, line 3: ", "4 entries");
  check_refused("0000\n0111\n1010\n11", "f, line 4: ", "cut off");
  check_refused("0000\n01x1\n1010\n1101\n", "f, line 2: ", "'x'");
  check_refused(rows + "\n1", "f, line 6: ", "cut off");
  check_refused("5\n" + rows, "f, line 1: ", "their 4 rows");
  check_refused(rows + "\n" + rows + "\n0 0 0\n0 1 1\n", "f, line 11: ", "cut off");
  check_refused("A,B,C\n0,0,0\n0,,1\n1,0,1\n1,1,0\n", "f, line 3: ", "column 'B' is empty");
  check_refused("0,0,#N/A\n0,1,1\n1,0,1\n1,1,0\n", "f, line 1: ", "'#N/A' in column 3");
  check_refused("A,B\n0,low\n0,high\n0,low\n1,high\n1,low\n1,hi", "f, line 7: ", "cut off");
  check_refused("A;B\n1;0\n1,000;1\n1;1\n1,000;0\n", "f, line ", "one number or two");
  check_refused("0 0\n0 1\n\n1 1\n1 1\n1 0\n", "f, line 4: ", "`blank_lines=split`");
  check_refused(rows + std::string(100, '\0'), "f", "zero byte");
  check_refused(std::string("PK\3\4\0\0", 6), "f: ", "save the sheet as CSV");
  check_refused("runs 18\nstrength 2\nnfactors 3\n3 3 2\n", "f: ", "enumerate `runs=18` `strength=2` `levels=3,3,2`");
}

TEST_CASE("a table past a limit is refused") {
  std::string tall;
  for (int run = 0; run <= max_file_runs; ++run) tall += "0 1\n";
  CHECK(contains(read_content(tall).error, "past the limit"));
  CHECK(contains(read_content(std::string(3 << 20, '1')).error, "longer than the limit"));
  CHECK(contains(read_content(gzipped(rows + std::string(3 << 20, '\n'))).error, "no run in"));
}
