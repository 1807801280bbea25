// The commands analyze, classify and convert.

#include <csignal>
#include <filesystem>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "oa/io/formats/formats.hpp"
#include "symmetry/classify.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reading.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

const std::string four_runs = "0 0 0\n0 1 1\n1 0 1\n1 1 0\n";

Outcome run(std::string_view line, std::string_view input = {}) { return run_oasolve(words(line), input); }

/// Three arrays of 8 runs and 4 columns, of resolution 3, 4 and 3.
std::string three_arrays() {
  std::string text;
  for (const int word : {3, 7, 6}) {
    for (unsigned run = 0; run < 8; ++run) {
      text += fmt::format("{} {} {} {}\n", run & 1, run >> 1 & 1, run >> 2, std::popcount(run & word) % 2);
    }
    text += '\n';
  }
  return text;
}

std::vector<long> numbers_in(const Outcome& outcome) {
  const Json report = outcome.json();
  std::vector<long> numbers;
  for (const Json& entry : report["arrays"].items) numbers.push_back(entry["number"].integer());
  return numbers;
}

}  // namespace

TEST_CASE("analyze gives the known figures of the array of 12 runs") {
  const Json report = run("analyze - --json", rows_text(paley_array(11))).json();
  const Json& array = report["arrays"][0];
  CHECK(array["runs"].integer() == 12);
  CHECK(array["levels"].items.size() == 11);
  CHECK(array["strength"].integer() == 2);
  CHECK(array["scaled_gwp"][2].integer() == 165 * 16);
  CHECK(array["pairs_at_distance"][6].integer() == 132);
  CHECK(array["j_frequencies"][1]["counts"][0]["sets"].integer() == 330);
  CHECK(array["rank"].integer() == 12);
  CHECK(array["group_order"].integer() == 7920);
  CHECK(contains(run("analyze -", rows_text(paley_array(11))).out, "generalized resolution  3.6667"));
  CHECK(contains(run("analyze - --csv", four_runs + four_runs).out,
                 "\n\"standard input\",1,8,3,2^3,2,4,3,4,0,384,0,0,1,0 0 64,"));
}

TEST_CASE("the pattern of a large saturated array is exact in every output") {
  const Array array = paley_array(131);
  const std::string text = rows_text(array);
  const std::vector<BigInt> pattern =
      run("analyze - --json --figures none", text).json()["arrays"][0]["scaled_gwp"].integers();
  // All pairs of different runs are at distance 66, so the pattern follows from (1 + x)^131 and (1 + x)^65 (1 - x)^66.
  for (int order = 1; order <= 131; ++order) {
    const int sign = (order + 1) / 2 % 2 == 0 ? 1 : -1;
    CHECK(pattern.at(order - 1) == 132 * (binomial(131, order) + 131 * sign * binomial(65, order / 2)));
  }
  CHECK(contains(run("analyze - --figures none", text).out, pattern[64].get_str()));
  CHECK(contains(run("analyze - --figures none --csv", text).out, pattern[64].get_str()));
}

TEST_CASE("an array that is not orthogonal is an answer, and the columns that fail are named") {
  const std::string table = "A,B,C,D\n0,0,0,0\n0,1,0,0\n1,0,1,0\n1,1,1,1\n";
  const Outcome outcome = run("analyze -", table);
  CHECK(outcome.status == 0);
  CHECK(contains(outcome.out, "not balanced            column D"));
  CHECK(contains(outcome.out, "not orthogonal          columns A and C"));
  CHECK(run("analyze - --json", table).json()["arrays"][0]["failure"]["unbalanced_columns"][0].integer() == 4);

  std::string damaged;
  for (int run = 0; run < 8; ++run) damaged += fmt::format("{} {} {} {}\n", run / 4, run % 2, run / 7, run / 5);
  CHECK(contains(run("analyze - --figures none", damaged).out, "not balanced            columns 3, 4\n"));
}

TEST_CASE("a figure that would take too long is left out, unless it is asked for") {
  const std::string text = rows_text(paley_array(131));
  const Outcome outcome = run("analyze - --json --figures j --j-orders 9 --time-limit 0.2", text);
  CHECK(outcome.status == 3);
  CHECK(outcome.json()["complete"].text == "false");

  Random random(1);
  const Outcome wide =
      run("analyze - --json --j-orders 9", rows_text(random_array(random, 40, std::vector<int>(700, 2))));
  CHECK(wide.status == 0);
  CHECK(wide.json()["arrays"][0]["left_out"][0].text == "j");
  CHECK(contains(wide.err, "--figures j waits for it"));
}

TEST_CASE("analyze ranks, keeps the best, and tells of ties") {
  for (const std::string figure : {"gwp", "A3", "strength", "resolution", "j", "distances", "group"}) {
    CAPTURE(figure);
    CHECK(numbers_in(run(fmt::format("analyze - --json --sort {}", figure), three_arrays())) ==
          std::vector<long>{2, 1, 3});
  }
  CHECK(numbers_in(run("analyze - --json --sort rank", four_runs + '\n' + three_arrays())) ==
        std::vector<long>{2, 3, 4, 1});
  CHECK(numbers_in(run("analyze - --json --sort A4", three_arrays())) == std::vector<long>{1, 3, 2});
  CHECK(numbers_in(run("analyze - --json --reverse --top 1", three_arrays())) == std::vector<long>{1});

  const ScratchFolder folder;
  const std::string path = folder.write("list.txt", three_arrays());
  const Outcome outcome = run_oasolve({"analyze", path, "--top", "2", "-o", path});
  CHECK(contains(outcome.err, "1 more that tie"));
  const std::vector<Array> all = read_content(three_arrays()).arrays();
  CHECK(read_content(read_file(path)).arrays() == std::vector{all.at(1), all.at(0)});
  CHECK(contains(run("analyze - --sort size", four_runs).err, "--sort takes gwp, "));
  CHECK(run("analyze - --sort j", "0 0\n1 1\n2 0\n0 1\n1 0\n2 1\n").status == 2);
}

TEST_CASE("classify counts classes, by file too, and writes the first array of each") {
  const ScratchFolder folder;
  const std::string known = folder.write("known.txt", three_arrays());
  const Json report = run_oasolve({"classify", known, "-", "--json", "-o", folder / "classes.json"}, four_runs).json();
  CHECK(report["arrays_read"].integer() == 4);
  CHECK(report["classes"].integer() == 3);
  CHECK(report["class_of"].integers() == std::vector<BigInt>{1, 2, 1, 3});
  CHECK(report["files"][1]["new_classes"].integer() == 1);
  CHECK(read_content(read_file(folder / "classes.json")).records.size() == 3);
  CHECK(run("classify --members " + known).out ==
        fmt::format("file,array,class\n{0},1,1\n{0},2,2\n{0},3,1\n", '"' + known + '"'));
}

TEST_CASE("for two arrays classify gives permutations that work") {
  Random random(2);
  const Array array = paley_array(19).without(3);
  const Array copy = shuffled(random, array);
  const std::string both = rows_text(array) + '\n' + rows_text(copy);
  const Json map = run("classify - --json", both).json()["isomorphism"];
  const auto list = [&](const char* key) { return Json{"", "", {map[key]}}.rows().at(0); };
  CHECK(relabel(array, {list("runs"), list("columns"), map["levels"].rows()}) == copy);
  CHECK(contains(run("classify -", both).out, "They are isomorphic."));
  CHECK(contains(run("classify -", four_runs + '\n' + rows_text(array)).out, "They are not isomorphic."));
  CHECK(contains(run("classify - --hadamard matrix", "++++\n+-+-\n++--\n+--+\n\n-+++\n+-++\n++-+\n+++-\n").out,
                 "They are equivalent."));
}

TEST_CASE("shuffled copies of the 474 arrays of 20 runs and 7 columns are 474 classes") {
  const ScratchFolder folder;
  REQUIRE(run("enumerate -N 20 -k 7 -o " + folder / "all.json").status == 0);
  Random random(3);
  std::string text;
  for (const Array& array : read_content(read_file(folder / "all.json")).arrays()) {
    for (int copy = 0; copy < 3 && array.columns() == 7; ++copy) text += rows_text(shuffled(random, array)) + '\n';
  }
  const Json report = run("classify - --json", text).json();
  CHECK(report["arrays_read"].integer() == 3 * 474);
  CHECK(report["classes"].integer() == 474);
}

TEST_CASE("a fault late in a file gives no answer and changes no file") {
  const ScratchFolder folder;
  const std::string out = folder.write("out.csv", "old");
  for (const std::string& command :
       {"analyze - --json -o " + out, "classify - -o " + out, "convert - " + out, std::string("convert - -")}) {
    const Outcome outcome = run(command, three_arrays() + "0 0 0 0\n0 1 0 1\n1 1");
    CHECK(outcome.status == 2);
    CHECK(outcome.out == "");
    CHECK(contains(outcome.err, "standard input, line 30: "));
    CHECK(read_file(out) == "old");
  }
}

TEST_CASE("convert writes to standard output by any of its names, and keeps labels unless told") {
  CHECK(run("convert - - --format csv", "A B\n-1 1\n1 -1\n").out == "A,B\n-1,1\n1,-1\n");
  CHECK(run("convert - - --format csv --codes", "A B\n-1 1\n1 -1\n").out == "A,B\n0,1\n1,0\n");
  CHECK(Program(words("convert - /dev/stdout"), four_runs, "echo before").wait().out == "before\n" + four_runs);
  CHECK(run("analyze - -o -", four_runs).out == four_runs);
  CHECK(run("analyze - -o - --json", four_runs).status == 2);
}

TEST_CASE("faults of the output are told apart") {
  const ScratchFolder folder;
  CHECK(contains(run("convert - " + folder / "x.xlsx", four_runs).err, "--format"));
  CHECK(contains(run("convert - " + folder / "no/x.oa", four_runs).err, "folder does not exist"));
  CHECK(contains(run("convert " + folder / "absent -").err, "absent: cannot open it"));
  const std::string out = folder.write("out.txt", "old");
  const Outcome full = Program({"convert", "-", out}, rows_text(paley_array(131)), "trap '' XFSZ; ulimit -f 4").wait();
  CHECK(full.status == 3);
  CHECK(read_file(out) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("a command that waits for input obeys a signal and the time limit") {
  const ScratchFolder folder;
  const std::string silent_input = fmt::format("mkfifo {0} && exec <>{0} && rm {0}", folder / "pipe");
  for (const std::string line : {"analyze -", "classify -", "convert - -"}) {
    CAPTURE(line);
    Program program(words(line), {}, silent_input);
    program.await_handler(SIGTERM);
    program.send(SIGTERM);
    CHECK(program.wait().status == 3);
  }
  CHECK(Program(words("analyze - --time-limit 0.1"), {}, silent_input).wait().status == 3);
}
