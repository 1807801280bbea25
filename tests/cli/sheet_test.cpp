// Fractions, split plots, the form of a sheet, and follow-up sheets. All is judged from the cells that are written.

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oa/check/checker.hpp"
#include "oa/io/files/fields.hpp"
#include "oa/subsets.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

using TextColumn = std::vector<std::string>;
using TextSheet = std::map<std::string, TextColumn>;

std::vector<std::string> lines_in(const std::string& text) {
  std::vector<std::string> lines = io::fields_of(text, '\n');
  lines.pop_back();
  return lines;
}

TextSheet sheet_in(const std::string& text) {
  const std::vector<std::string> lines = lines_in(text);
  const std::vector<std::string> header = io::fields_of(lines.at(0), ',');
  TextSheet sheet;
  for (const std::string& line : std::span(lines).subspan(1)) {
    const std::vector<std::string> cells = io::fields_of(line, ',');
    REQUIRE(cells.size() == header.size());
    for (std::size_t column = 0; column < cells.size(); ++column) sheet[header[column]].push_back(cells[column]);
  }
  return sheet;
}

Outcome answered(const std::string& line, std::string_view input = {}) {
  Outcome outcome = run_oasolve(words(line), input);
  REQUIRE_MESSAGE(outcome.status == 0, (line + ": " + outcome.err));
  return outcome;
}

std::string planned(const std::string& options) { return answered("design --seed 5 --search-time 0 " + options).out; }

void check_refused(const std::string& line, std::initializer_list<const char*> parts, std::string_view input = {}) {
  const Outcome outcome = run_oasolve(words(line), input);
  CHECK_MESSAGE(outcome.status == 2, line);
  CHECK(outcome.out.empty());
  for (const std::string part : parts) CHECK_MESSAGE(contains(outcome.err, part), outcome.err);
}

/// Of an effect such as "-AB", where the label 1 is -1.
std::vector<int> contrast_in(const TextSheet& sheet, std::string_view effect) {
  std::vector<int> contrast(sheet.at("Run").size(), 1);
  for (const char letter : effect) {
    for (std::size_t run = 0; run < contrast.size(); ++run) {
      contrast[run] *= letter == '-' || sheet.at({letter})[run] == "1" ? -1 : 1;
    }
  }
  return contrast;
}

/// "A = BD = -CE" for each set of equal or opposite effects, however small.
std::set<std::string> chains_in(const TextSheet& sheet, int factors) {
  std::map<std::vector<int>, std::string> chains;
  for (const int order : {1, 2}) {
    for_each_subset(factors, order, [&](std::span<const int> set) {
      std::string effect;
      for (const int factor : set) effect += static_cast<char>('A' + factor);
      if (chains.contains(contrast_in(sheet, '-' + effect))) effect.insert(0, "-");
      std::string& chain = chains[contrast_in(sheet, effect)];
      chain += (chain.empty() ? "" : " = ") + effect;
    });
  }
  std::set<std::string> all;
  for (const auto& chain : chains) all.insert(chain.second);
  return all;
}

std::vector<std::string> texts_in(const Json& list) {
  std::vector<std::string> texts;
  for (const Json& item : list.items) texts.push_back(item.text);
  return texts;
}

/// The runs of a whole plot come together. Hard factors are constant in it, and the others balanced.
void check_whole_plots(const TextSheet& sheet, std::string_view hard, std::size_t plots) {
  const TextColumn& numbers = sheet.at("WholePlot");
  const std::size_t size = numbers.size() / plots;
  for (std::size_t run = 0; run < numbers.size(); ++run) CHECK(numbers[run] == std::to_string(run / size + 1));
  for (const auto& column : sheet) {
    if (column.first.size() > 1 && column.first != "Block") continue;
    const TextColumn& cells = column.second;
    const bool constant = column.first == "Block" || contains(hard, column.first);
    const std::size_t times = constant ? size : size / std::set(cells.begin(), cells.end()).size();
    for (std::size_t run = 0; run < cells.size(); ++run) {
      CHECK(std::ranges::count(std::span(cells).subspan(run / size * size, size), cells[run]) == times);
    }
  }
}

Json analyzed_sheet(const std::string& sheet) {
  return answered("analyze - --figures none --json", sheet).json()["arrays"][0];
}

}  // namespace

TEST_CASE("printed generators, words and alias chains are those of the sheet") {
  for (const auto& [factors, options] : {std::pair{7, ""},
                                         {5, "--generators D=AB,E=-AC"},
                                         {6, "--generators A=-BCD,E=-AF"},
                                         {9, "--regular"},
                                         {9, "--clear A:*,B:*"},
                                         {8, "--regular -N 32 --blocks 4 --replicates 2"},
                                         {6, "--regular --hard-to-change B,F"}}) {
    const std::string line = fmt::format("design -k {} --seed 3 {}", factors, options);
    CAPTURE(line);
    const Outcome outcome = answered(line);
    const TextSheet sheet = sheet_in(outcome.out);
    std::set<std::string> expected = chains_in(sheet, factors);
    std::erase_if(expected, [](const std::string& chain) { return !contains(chain, "="); });
    std::set<std::string> printed;
    for (const std::string& note : lines_in(outcome.err)) {
      if (note.starts_with("oasolve:   ")) printed.insert(note.substr(11));
    }
    CHECK(printed == expected);
    CHECK(contains(outcome.err, "Defining relation: 1 = "));

    const Json report = answered(line + " --json").json();
    printed.clear();
    for (const Json& chain : report["aliases"].items)
      printed.insert(fmt::format("{}", fmt::join(texts_in(chain), " = ")));
    CHECK(printed == expected);
    const std::vector<std::string> generators = texts_in(report["generators"]);
    CHECK((1 << (factors - generators.size())) == report["runs"].integer());
    for (const std::string& text : generators)
      CHECK(contrast_in(sheet, text.substr(0, 1)) == contrast_in(sheet, text.substr(2)));
    const std::vector<std::string> relation = texts_in(report["defining_relation"]);
    CHECK(std::set(relation.begin(), relation.end()).size() == (1U << generators.size()) - 1);
    for (const std::string& word : relation) CHECK(contrast_in(sheet, word) == contrast_in(sheet, ""));
  }
}

TEST_CASE("given generators are those of the sheet, and may use any names") {
  const TextSheet sheet = sheet_in(planned("--generators D=AB,E=-AC"));
  CHECK(contrast_in(sheet, "D") == contrast_in(sheet, "AB"));
  CHECK(contrast_in(sheet, "E") == contrast_in(sheet, "-AC"));
  CHECK(texts_in(answered("design --factor Speed=2 --factor Feed=2 --factor T=2 --generators T=-Speed:Feed --json")
                     .json()["generators"]) == TextColumn{"T=-Speed:Feed"});
}

TEST_CASE("an array that is not regular gets each main effect's largest aliases") {
  CHECK(contains(answered("design -k 5 -N 12").err, "A with BC (0.33), BD (0.33), BE (0.33) and 3 more as large"));
  const Json report = answered("design -k 5 -N 12 --json").json();
  CHECK_FALSE(report.has("generators"));
  CHECK(report["largest_aliases"][4][0]["effect"].text == "AB");
  CHECK(answered("design -k 9 --regular --json").json()["runs"].integer() == 16);
}

TEST_CASE("chosen interactions are clear, in the fewest runs") {
  struct Case {
    int factors;
    std::string clear;
    std::string options;
    int runs;
  };
  for (const Case& one : {Case{9, "A:B,A:C,A:D,A:E,A:F,A:G,A:H,A:I,B:C,B:D,B:E,B:F,B:G,B:H,B:I", "", 32},
                          {4, "A:B", "", 8},
                          {6, "A:B,A:C", "", 16},
                          {6, "A:B,A:C", "-t 3", 32},
                          {8, "A:B,C:D,E:F,G:H", "--no-catalog", 32},
                          {9, "H:I", "--blocks 4", 32},
                          {17, "A:B", "", 64}}) {
    CAPTURE(one.clear);
    const Outcome outcome =
        answered(fmt::format("design -k {} --clear {} {} --search-time 0", one.factors, one.clear, one.options));
    const TextSheet sheet = sheet_in(outcome.out);
    CHECK(sheet.at("Run").size() == one.runs);
    CHECK(contains(outcome.err, "the least possible"));
    const std::set<std::string> chains = chains_in(sheet, one.factors);
    for (const std::string& pair : io::fields_of(one.clear, ',')) CHECK(chains.contains(std::string{pair[0], pair[2]}));
  }
}

TEST_CASE("a split-plot sheet has its whole plots, its strength, and reads back") {
  struct Case {
    std::string options;
    std::string hard;
    int runs, plots, strength;
  };
  for (const Case& one : {Case{"-k 5 -N 16 --whole-plots 4", "A,B", 16, 4, 4},
                          {"-k 3", "C", 8, 4, 3},
                          {"-k 7 -t 3", "A,B,C", 16, 8, 3},
                          {"-s 3 -k 5", "A,D", 27, 9, 2},
                          {"-s 3,2^4 -t 3", "A", 24, 6, 3},
                          {"-k 9 -N 24 --whole-plots 6", "B", 24, 6, 2},
                          {"-k 4 --blocks 2 --whole-plots 4 --replicates 3", "A", 24, 12, 2}}) {
    CAPTURE(one.options);
    const std::string text = planned(one.options + " --hard-to-change " + one.hard);
    check_whole_plots(sheet_in(text), one.hard, one.plots);
    const Json read = analyzed_sheet(text);
    CHECK(read["runs"].integer() == one.runs);
    CHECK(read["strength"].integer() >= one.strength);
    CHECK(read["names"][0].text == "A");
  }
}

TEST_CASE("whole plots come in random order, and so do the runs within them") {
  std::set<std::string> first_runs;
  for (int seed = 1; seed <= 40; ++seed) {
    const std::string line =
        fmt::format("design -k 3 --regular --hard-to-change A --standard-order-column --seed {}", seed);
    first_runs.insert(sheet_in(answered(line).out).at("StdOrder")[0]);
  }
  CHECK(first_runs.size() == 8);
}

TEST_CASE("StdOrder sorts a sheet into standard order") {
  for (const std::string options :
       {"-s 3,2,2 --blocks 2", "-k 4 --hard-to-change B --replicates 2", "-k 3 --center-points 2"}) {
    const TextSheet sorted = sheet_in(planned(options + " --standard-order"));
    const TextSheet random = sheet_in(planned(options + " --standard-order-column"));
    for (const char* name : {"A", "B", "C"}) {
      TextColumn cells(sorted.at(name).size());
      for (std::size_t run = 0; run < cells.size(); ++run)
        cells.at(std::stoi(random.at("StdOrder")[run]) - 1) = random.at(name)[run];
      CHECK(cells == sorted.at(name));
    }
  }
}

TEST_CASE("a sheet has empty responses, semicolons and decimal commas") {
  const std::string factors = "--factor T=-1.5,2.25 --factor Tool=v1.2,a;b --standard-order --response Y --response Z";
  CHECK(lines_in(planned(
            "--factor T=-1.5,.25 --factor Tool=v1.2,b --standard-order --response Y --response Z --decimal-comma")) ==
        TextColumn{"Run;T;Tool;Y;Z", "1;-1,5;v1.2;;", "2;-1,5;b;;", "3;0,25;v1.2;;", "4;0,25;b;;"});
  CHECK(lines_in(planned(factors + " --output-separator ;"))[1] == "1;-1.5;\"v1.2,a\";;");
  const Json read =
      analyzed_sheet(planned("-k 3 --response Y --response Z --response W --standard-order-column --decimal-comma"));
  CHECK(texts_in(read["names"]) == TextColumn{"A", "B", "C"});
}

TEST_CASE("the page has the aliases, and ends with the model") {
  const ScratchFolder folder;
  planned("-k 5 --regular --hard-to-change A --blocks 2 --response Yield --report " + folder / "plan.html");
  const std::string page = read_file(folder / "plan.html");
  CHECK(contains(page, "Defining relation: 1 = "));
  CHECK(contains(page.substr(page.rfind("<section")),
                 "Yield ~ factor(Block) + A + B + C + D + E + Error(factor(WholePlot))"));
}

TEST_CASE("an impossible wish is refused with the reason and the nearest thing that works") {
  check_refused("design -k 9 -N 16 --clear A:*,B:*", {"need 25 runs", "try 32 runs"});
  check_refused("design -k 6 -N 16 --clear A:B,A:C,A:D,B:C,E:F", {"a complete search", "try 32 runs"});
  check_refused("design -k 6 --clear A:Q", {"'Q', which is no factor", "'F'"});
  check_refused("design --factor Speed=2 --factor Feed=2 --clear Sped:Feed", {"did you mean 'Speed'"});
  check_refused("design -k 4 --clear A:B:C", {"two factors"});
  check_refused("design -s 3,2,2 --clear A:B", {"two levels", "--resolution V"});
  check_refused("design --generators D=AB,E=AB", {"dependent", "try E=ABC"});
  check_refused("design --generators D=AB,E=ABD", {"never change"});
  check_refused("design --generators D=AE,E=AD", {"dependent"});
  check_refused("design --generators D=AB,D=AC", {"two generators"});
  check_refused("design -k 4 --generators ABC", {"as in D=AB"});
  check_refused("design --generators D=ABC -N 16", {"give 8 runs", "--replicates 2"});
  check_refused("design --generators D=AB -t 3", {"strength 2", "--regular"});
  check_refused("design --generators D=ABC --clear A:B", {"alias AB with CD"});
  check_refused("design -k 5 --regular -N 12", {"power of 2", "8 or 16 runs"});
  check_refused("design -k 5 --regular --blocks 3", {"--blocks 2 or 4"});
  check_refused("design -k 5 -N 16 --hard-to-change A --whole-plots 6",
                {"6 does not divide 16", "24 runs", "--whole-plots 4 or 8"});
  check_refused("design -k 5 --hard-to-change A,B --whole-plots 6", {"4 does not divide 6", "--whole-plots 4 or 8"});
  check_refused("design -k 3 --whole-plots 4", {"--hard-to-change"});
  check_refused("design -k 2 --hard-to-change A,B", {"name fewer"});
  check_refused("design -k 3 --hard-to-change A --center-points 1", {"--replicates"});
  check_refused("design -k 3 --hard-to-change A --format oa", {"only CSV"});
  check_refused("design -k 3 --response A", {"rename the response"});
  check_refused("design -k 3 --decimal-comma --output-separator ,", {"use ';'"});
  for (const char* name : {"Rep", "Wdh", "WholePlot", "Std_Order", "replicates"}) {
    check_refused(fmt::format("design --factor {}=a,b --factor B=2", name), {"keeps for itself"});
  }
}

TEST_CASE("a fold-over keeps the old rows, and gives resolution IV in a new block") {
  std::string old = "Run,A,B,C,D,E,F,G,Yield,Remark\n";
  const std::vector<std::string> lines = lines_in(planned("-k 7"));
  // Equal responses are few enough to pass for levels.
  for (int run = 1; run <= 8; ++run)
    old += fmt::format("{},{}.50,{}\n", lines[run], run % 6, run == 2 ? "\"late, cold\"" : "");
  const ScratchFolder folder;
  const std::string path = folder.write("plan.csv", old);
  const Outcome outcome = answered(fmt::format("augment {} --fold-over --seed 1", path));
  CHECK(read_file(path) == old);
  CHECK(contains(outcome.err, "Yield ~ factor(Block) + A + B"));
  const TextSheet sheet = sheet_in(outcome.out);
  for (const auto& column : sheet_in(old))
    CHECK(std::ranges::equal(column.second, std::span(sheet.at(column.first)).first(8)));
  for (int run = 0; run < 16; ++run) {
    CHECK(sheet.at("Run")[run] == std::to_string(run + 1));
    CHECK(sheet.at("Block")[run] == (run < 8 ? "1" : "2"));
    CHECK(sheet.at("Yield")[run].empty() == (run >= 8));
  }
  const Json read = analyzed_sheet(outcome.out);
  CHECK(read["strength"].integer() == 3);
  CHECK(read["names"].items.size() == 7);
  CHECK(outcome.out == answered("augment - --fold-over --seed 1", old).out);
  CHECK(outcome.out != answered("augment - --fold-over --seed 2", old).out);

  std::filesystem::create_symlink(path, folder / "link.csv");
  check_refused(fmt::format("augment {} --fold-over -o {}", path, folder / "link.csv"), {"another name"});
  CHECK(read_file(path) == old);
}

TEST_CASE("a fold-over on some factors keeps the spelling, the blocks and the centre points of the sheet") {
  CHECK(
      answered("augment - --fold-over --on T --standard-order",
               "Nr;Block;T;p;Gut\n1;Mo;-1,50;1;ja\n2;Mo;2,50;3;ja\n3;Mo;0,5;2;ja\n4;Di;-1,50;3;nein\n5;Di;2,50;1;ja\n")
          .out.ends_with("5;Di;2,50;1;ja\n6;3;2,50;1;\n7;3;-1,50;3;\n8;3;0,5;2;\n9;4;2,50;3;\n10;4;-1,50;1;\n"));
  const std::string plots = planned("-k 5 -N 16 --hard-to-change A --whole-plots 4");
  check_whole_plots(sheet_in(answered("augment - --fold-over --on A,B", plots).out), "A", 8);
  CHECK(contains(answered("augment - --fold-over", planned("-k 4 -t 3")).err, "only repeat the old ones; --on A"));
}

TEST_CASE("a mistyped label in a sheet is named") {
  const std::string rest = "low,y\nhigh,x\nhigh,y\nlow,x\nlow,y\nhigh,x\nhigh,y\n";
  CHECK(contains(answered("augment - --fold-over", "Speed,Tool\nlwo,x\n" + rest).err,
                 "'Speed' is not balanced: 'lwo' is in 1 run, and 'high' in 4"));
  CHECK(!contains(answered("augment - --fold-over", "Speed,Tool\nlow,x\n" + rest).err, "not balanced"));
}

TEST_CASE("a response with two values is not folded") {
  const TextSheet sheet = sheet_in(answered("augment - --fold-over", "A,B,Ok\n1,1,0\n1,2,1\n2,1,1\n2,2,1\n").out);
  CHECK(sheet.at("Ok") == TextColumn{"0", "1", "1", "1", "", "", "", ""});
}

TEST_CASE("an added factor has the least aberration, and leaves the rest alone") {
  const std::string old = planned("-k 6 -N 16 --response y");
  const Outcome outcome = answered("augment - --add-factor Speed=low,high", old);
  CHECK(outcome.out.starts_with("Run,A,B,C,D,E,F,Speed,y\n"));
  TextSheet sheet = sheet_in(outcome.out);
  sheet.erase("Speed");
  CHECK(sheet == sheet_in(old));
  const Json report = answered("augment - --add-factor Speed=low,high --json", old).json();
  CHECK(check::has_strength(report["array"].rows(), std::vector(7, 2), 3));
  CHECK(report["status"].text == "proved");
  CHECK(analyzed_sheet(outcome.out)["scaled_gwp"] == report["scaled_gwp"]);
}

TEST_CASE("an added factor is balanced within whole plots and blocks" * doctest::test_suite("slow")) {
  const std::string text =
      answered("augment - --add-factor Z=2", planned("-k 4 -N 16 --hard-to-change A --blocks 2")).out;
  check_whole_plots(sheet_in(text), "A", 4);
  CHECK(analyzed_sheet(text)["strength"].integer() >= 3);
}

TEST_CASE("augment refuses what it cannot do") {
  const std::string sheet = planned("-k 7");
  check_refused("augment -", {"--fold-over"}, sheet);
  check_refused("augment - --on A", {"add --fold-over"}, sheet);
  check_refused("augment - --fold-over --add-factor H=2", {"two steps"}, sheet);
  check_refused("augment - --fold-over --on Z", {"no factor"}, sheet);
  check_refused("augment - --add-factor H=2", {"no room", "Rao", "--fold-over"}, sheet);
  check_refused("augment - --add-factor H=3", {"cannot balance", "-s 2^7,3"}, sheet);
  check_refused("augment - --add-factor A=2", {"already"}, sheet);
  check_refused("augment - --fold-over", {"needs a header"}, "0 0\n0 1\n1 0\n1 1\n");
}
