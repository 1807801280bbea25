// The files are read back by small parsers that share nothing with the writers, and solved by plain backtracking.

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <sstream>

#include <doctest/doctest.h>

#include "oa/check/columns.hpp"
#include "oa/subsets.hpp"
#include "oasolve/statistics.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

using Columns = std::set<std::vector<int>>;
using Words = std::vector<std::string>;

struct Row {
  std::map<int, int> terms;  ///< From the number of a variable, counted from 1.
  std::string sense;
  int bound = 0;

  friend bool operator==(const Row&, const Row&) = default;
};

int number_of(const std::string& name) { return std::stoi(name.substr(1)); }

/// The words of each line that is no comment, with the `gaps` read as spaces.
std::vector<Words> lines_of(const std::string& text, char comment, std::string_view gaps = "") {
  std::vector<Words> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    std::replace_if(
        line.begin(), line.end(), [&](char c) { return gaps.find(c) != std::string_view::npos; }, ' ');
    std::istringstream split(line);
    if (line[0] != comment)
      lines.emplace_back(std::istream_iterator<std::string>(split), std::istream_iterator<std::string>());
  }
  return lines;
}

/// The rows of LP and OPB, which differ only in their labels and signs.
std::vector<Row> read_sums(const std::vector<Words>& lines) {
  std::vector<Row> rows;
  Row row;
  int factor = 1;
  for (const Words& line : lines) {
    for (const std::string& word : line) {
      if (word.back() == ':' || word == "+") continue;
      if (word[0] == 'x') {
        row.terms[number_of(word)] = std::exchange(factor, 1);
      } else if (word.back() == '=') {
        row.sense = word;
      } else if (row.sense.empty()) {
        factor *= word == "-" ? -1 : std::stoi(word);
      } else {
        row.bound = std::stoi(word);
        rows.push_back(std::exchange(row, {}));
      }
    }
  }
  return rows;
}

std::vector<Row> read_mps(const std::string& text) {
  std::vector<Row> rows;
  for (const Words& line : lines_of(text, '*')) {
    if (line.size() < 2 || line[1][0] != 'c') continue;
    if (line.size() == 2) {
      rows.push_back({{}, line[0] == "E" ? "=" : line[0] == "L" ? "<=" : ">="});
    } else {
      Row& row = rows.at(number_of(line[1]) - 1);
      (line[0] == "rhs" ? row.bound : row.terms[number_of(line[0])]) = std::stoi(line[2]);
    }
  }
  return rows;
}

std::vector<Row> read_flatzinc(const std::string& text) {
  std::vector<Row> rows;
  for (const Words& line : lines_of(text, '%', "[](),;")) {
    if (line[0] != "constraint") continue;
    rows.push_back({{}, line[1] == "int_lin_eq" ? "=" : "<=", std::stoi(line.back())});
    const std::size_t terms = (line.size() - 3) / 2;
    for (std::size_t i = 2; i < 2 + terms; ++i) rows.back().terms[number_of(line[i + terms])] = std::stoi(line[i]);
  }
  return rows;
}

/// With "at least" turned into "at most", so that all formats give the same.
std::vector<Row> read_model(const std::string& format, const std::string& text) {
  const auto lp_rows = [&] { return text.substr(0, text.find("Binaries")).substr(text.find(" c1:")); };
  std::vector<Row> rows = format == "mps"   ? read_mps(text)
                          : format == "fzn" ? read_flatzinc(text)
                                            : read_sums(lines_of(format == "lp" ? lp_rows() : text, '*', ";"));
  for (Row& row : rows) {
    if (row.sense != ">=") continue;
    for (auto& term : row.terms) term.second = -term.second;
    row.sense = "<=";
    row.bound = -row.bound;
  }
  return rows;
}

bool can_hold(const Row& row, const std::vector<int>& values) {
  int least = 0;
  int most = 0;
  for (const auto& [variable, coefficient] : row.terms) {
    const bool known = variable <= std::ssize(values);
    least += known ? coefficient * values[variable - 1] : std::min(coefficient, 0);
    most += known ? coefficient * values[variable - 1] : std::max(coefficient, 0);
  }
  return least <= row.bound && (row.sense == "<=" || most >= row.bound);
}

void solve(const std::vector<Row>& rows, int runs, int levels, std::vector<int>& values, Columns& found) {
  if (!std::all_of(rows.begin(), rows.end(), [&](const Row& row) { return can_hold(row, values); })) return;
  if (std::ssize(values) == runs * (levels - 1)) {
    std::vector<int> column(runs, levels - 1);
    for (int i = 0; i < std::ssize(values); ++i) {
      if (values[i] == 1) column[i / (levels - 1)] = i % (levels - 1);
    }
    CHECK(found.insert(column).second);
    return;
  }
  for (const int value : {0, 1}) {
    values.push_back(value);
    solve(rows, runs, levels, values, found);
    values.pop_back();
  }
}

std::string text_of(const Array& array) {
  std::string text;
  for (const auto& row : array.rows()) {
    for (const int level : row) text += std::to_string(level) + " ";
    text.back() = '\n';
  }
  return text;
}

Outcome exported(const Array& array, const std::string& options) {
  return run_oasolve(words("export - " + options), text_of(array));
}

Array factorial_array(int runs, const std::vector<int>& levels) { return Array::full_factorial(runs, levels); }

bool has_minimal_j(Array array, const std::vector<int>& column, int strength) {
  array.append_entries(2, std::vector<Level>(column.begin(), column.end()));
  bool minimal = true;
  for_each_subset(array.columns(), strength + 1,
                  [&](auto columns) { minimal &= std::abs(j_characteristic(array, columns)) == 1 << strength; });
  return minimal;
}

bool rises_in_equal_runs(const check::Rows& rows, const std::vector<int>& column) {
  bool rises = true;
  for_each_subset(static_cast<int>(rows.size()), 2,
                  [&](auto pair) { rises &= rows[pair[0]] != rows[pair[1]] || column[pair[0]] <= column[pair[1]]; });
  return rises;
}

}  // namespace

TEST_CASE("the solutions of an exported model are the admissible columns, and --count counts them") {
  struct Case {
    Array parent;
    int levels, strength;
    bool minimal_j;
  };
  Random random(5);
  for (const Case& one : std::vector<Case>{{factorial_array(12, {2, 2}), 2, 2, false},
                                           {paley_array(11).project(std::vector{0, 1, 2}), 2, 2, true},
                                           {paley_array(7), 2, 2, false},
                                           {factorial_array(16, {2, 2, 2}), 2, 3, false},
                                           {factorial_array(9, {3, 3}), 3, 2, false},
                                           {factorial_array(12, {2, 2}), 3, 2, false},
                                           {factorial_array(12, {3, 2}), 2, 2, false},
                                           {factorial_array(8, {2, 2}), 4, 2, false},
                                           {factorial_array(6, {2}), 3, 1, false}}) {
    const Array parent = shuffled(random, one.parent);
    const check::Rows rows = parent.rows();
    Columns expected;
    for (const auto& column : check::orthogonal_columns(rows, parent.levels(), one.strength, one.levels)) {
      if (!one.minimal_j || has_minimal_j(parent, column, one.strength)) expected.insert(column);
    }
    for (const std::string kept : {"none", "equal-runs --implied-rows", "all"}) {
      if (kept != "none")
        std::erase_if(expected, [&](const auto& column) { return !rises_in_equal_runs(rows, column); });
      if (kept == "all") std::erase_if(expected, [](const auto& column) { return column[0] != 0; });
      const std::string options = "-s " + std::to_string(one.levels) + " -t " + std::to_string(one.strength) +
                                  (one.minimal_j ? " --min-j" : "") + " --count --symmetry-rows " + kept;
      CAPTURE(text_of(parent) + options);
      const Json report = exported(parent, options + " --json").json();
      CHECK(report["solutions"].integer() == std::ssize(expected));
      const std::vector<Row> model = read_model("lp", report["model"].text);
      CHECK(report["rows"].integer() == std::ssize(model));
      Columns found;
      std::vector<int> values;
      solve(model, parent.runs(), one.levels, values, found);
      CHECK((found == expected));
      if (kept != "all") continue;
      const std::string in_format = options + " --format ";
      for (const std::string format : {"mps", "opb", "fzn"}) {
        CHECK((read_model(format, exported(parent, in_format + format).out) == model));
      }
    }
  }
}

TEST_CASE("the generators give all of H, and keep the solutions") {
  Random random(1);
  const Array parent = shuffled(random, factorial_array(16, {2, 2, 2}));
  const Json report = exported(parent, "-t 3 --group --symmetry-rows equal-runs --json").json();
  const check::Rows generators = report["generators"].rows();
  const auto close = [&](Columns members) {
    for (std::vector queue(members.begin(), members.end()); !queue.empty();) {
      const std::vector<int> member = queue.back();
      queue.pop_back();
      for (std::vector<int> image : generators) {
        for (int& entry : image) entry = member.at(entry - 1);
        if (members.insert(image).second) queue.push_back(image);
      }
    }
    return members;
  };
  std::vector<int> identity(16);
  std::iota(identity.begin(), identity.end(), 0);
  CHECK(close({identity}).size() == 48);
  Columns solutions;
  std::vector<int> values;
  solve(read_model("lp", report["model"].text), 16, 2, values, solutions);
  CHECK(solutions.size() == 3);
  CHECK((close(solutions) == solutions));
}

TEST_CASE("a model goes to a file in the format of its suffix, and a refusal leaves that file alone") {
  const ScratchFolder folder;
  const Array parent = factorial_array(12, {2, 2});
  const std::string path = folder / "column.opb";
  CHECK(exported(parent, "--count -o " + path).out.empty());
  const std::string written = read_file(path);
  CHECK(written.starts_with("* #variable= 12 #constraint= 12\n"));
  CHECK(contains(written, "* solutions: 3\n"));

  const auto refused = [&](const std::string& input, const std::string& options, const char* cause) {
    const Outcome outcome = run_oasolve(words("export - -o " + path + options), input);
    CHECK_MESSAGE((outcome.status == 2 && contains(outcome.err, cause)), outcome.err);
    CHECK(read_file(path) == written);
  };
  const std::string two = text_of(parent) + "\n" + text_of(parent);
  refused(two, "", "--array 1 to 2");
  refused(two, " --array 3", "holds 2 arrays");
  refused(text_of(paley_array(7)), " -t 3", "has strength 2");
  refused(text_of(parent), " -s 5", "does not divide");
  refused(text_of(parent), " -s 3,2,2", "the array's levels");
  refused(text_of(factorial_array(12, {3, 2})), "", "-s");
  refused(text_of(paley_array(7)), " --min-j", "odd index");
  Array aliased = parent;
  aliased.append(2, std::vector{parent.column(0)[0] ^ parent.column(1)[0]});
  refused(text_of(aliased), " --min-j", "does not satisfy min-j");
  CHECK(contains(exported(parent, "-o " + folder / "column.txt").err, "--format"));
  CHECK(run_oasolve(words("export - --array 2"), two).out == exported(parent, "").out);
}
