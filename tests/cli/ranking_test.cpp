// Several keys, the Pareto front, tallies and LaTeX; criteria in searches; normal forms; open-ended series.

#include <algorithm>
#include <set>

#include "oa/construct/tabulate.hpp"
#include "oa/io/formats/formats.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/reports.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

std::vector<Json> analyzed(const std::string& path, std::string_view options = "") {
  const Outcome outcome = call("analyze {} --json {}", path, options);
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  return outcome.json()["arrays"].items;
}

/// Rounded, so that isomorphic arrays agree. Less is better.
long loss_of(const Json& figure) { return -std::lround(std::stod(figure.text) * 1e7); }

std::string list_text(const std::vector<Array>& arrays) {
  std::string text;
  for (const Array& array : arrays) text += rows_text(array) + '\n';
  return text;
}

std::vector<Array> normal_forms_of(const std::vector<Array>& arrays, std::string_view options = "") {
  const Outcome outcome = run_oasolve(words(fmt::format("convert - - --canonical {}", options)), list_text(arrays));
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  return read_content(outcome.out).arrays();
}

std::multiset<std::string> class_forms_in(const std::string& path) {
  std::multiset<std::string> forms;
  for (const Array& form : read_content(call("convert {} - --canonical", path).out).arrays())
    forms.insert(rows_text(form));
  return forms;
}

/// All arrays that come of taking one column of [1 | X] for the column of ones, by their least matrices.
std::set<check::Rows> od_orbit(const Array& array) {
  std::set<check::Rows> orbit{least_matrix(array.rows(), array.levels())};
  for (int pivot = 0; pivot < array.columns(); ++pivot) {
    const Array product = tabulate(array.runs(), array.columns(), 2, [&](int run, int column) {
      return array.at(run, pivot) ^ (column == pivot ? 0 : array.at(run, column));
    });
    orbit.insert(least_matrix(product.rows(), product.levels()));
  }
  return orbit;
}

}  // namespace

TEST_CASE("several keys, the Pareto front and the tally agree with the figures of all arrays") {
  const ScratchFolder folder;
  const std::string path = folder / "list.oa";
  REQUIRE(call("enumerate -N 24 -s 3,2^4 -o {} --keep 5", path).status == 0);
  const std::vector<Json> all = analyzed(path, "--figures model");
  const auto keys_of = [](const Json& entry) {
    return std::pair(entry["scaled_gwp"].integers()[3], loss_of(entry["a_efficiency"]));
  };

  std::vector<Json> sorted = all;
  std::stable_sort(sorted.begin(), sorted.end(), [&](const Json& a, const Json& b) { return keys_of(a) < keys_of(b); });
  CHECK(analyzed(path, "--figures model --sort A4,a-efficiency") == sorted);
  CHECK(analyzed(path, "--figures model --sort A4") != sorted);

  std::vector<Json> front = sorted;
  std::erase_if(front, [&](const Json& entry) {
    return std::any_of(all.begin(), all.end(), [&, own = keys_of(entry)](const Json& rival) {
      const auto other = keys_of(rival);
      return other != own && other.first <= own.first && other.second <= own.second;
    });
  });
  CHECK((front.size() > 1 && front.size() < all.size()));
  CHECK(analyzed(path, "--figures model --pareto A4,a-efficiency") == front);
  CHECK(analyzed(path, "--pareto A4,a-efficiency --sort a-efficiency --top 1").at(0)["a_efficiency"] ==
        front.back()["a_efficiency"]);

  std::map<std::vector<BigInt>, long> patterns;
  for (const Json& entry : all) ++patterns[entry["scaled_gwp"].integers()];
  CHECK(patterns.size() < all.size());
  for (const std::size_t top : {std::size_t{3}, patterns.size()}) {
    const std::vector<Json> tally = analyzed(path, fmt::format("--tally --top {}", top));
    REQUIRE(tally.size() == top);
    for (auto expected = patterns.begin(); const Json& entry : tally) {
      CHECK(entry["scaled_gwp"].integers() == expected->first);
      CHECK(entry["count"].integer() == expected++->second);
    }
  }

  check_failure(call("analyze {} --pareto gwp", path), 2, "two or more keys");
  check_failure(call("analyze {} --pareto gwp,j", path), 2, "needs two levels");
  check_failure(call("analyze {} --sort gwp,,rank", path), 2, "--sort takes gwp, ");
  check_failure(call("analyze {} --latex --csv", path), 2, "keep one");
}

TEST_CASE("the tables show the keys, as text, CSV and LaTeX") {
  const ScratchFolder folder;
  const std::string path = folder / "list.oa";
  REQUIRE(call("enumerate -N 12 -k 5 -o {}", path).status == 0);
  CHECK(contains(call("analyze {} --sort pec", path).out, "1, 1, 1, 1, 0"));
  CHECK(contains(call("analyze {} --tally --sort A3", path).out, "2      1  1.1111"));
  CHECK(contains(call("analyze {} --tally --sort A3 --csv", path).out, ",2\n"));
  CHECK(call("analyze {} --latex --tally", path)
            .out.starts_with(
                "\\begin{tabular}{rrrrr}\n\\hline\narrays & first & $A_{3}$ & $A_{4}$ & $A_{5}$ \\\\\n\\hline\n1 & "));
  const std::string table =
      call("analyze {} {} --latex --figures j,group", path, folder.write("a_b.txt", "0 0\n0 1\n1 0\n1 1\n")).out;
  for (const char* part : {"a\\_b.txt & 1 & 4 & $2^{2}$ & -- ", " & 240 & $|J_{3}|\\ 4{:}10\\ "})
    CHECK_MESSAGE(contains(table, part), table);
}

TEST_CASE("the capacity of a wide array is cut short, unless its extent is given") {
  const ScratchFolder folder;
  const std::string path = folder.write("wide.txt", rows_text(paley_array(59)));
  const Json tried = analyzed(path, "--figures all --j-orders 1").at(0);
  CHECK(tried["left_out"][0].text == "capacity");
  CHECK(tried["pec"][1].text == "1");
  const Json asked = analyzed(path, "--figures none --projection-columns 2").at(0);
  CHECK(asked["pic"].items.size() == 2);
  CHECK_FALSE(asked.has("left_out"));
}

TEST_CASE("enumerate and extend keep the classes that analyze ranks first") {
  const ScratchFolder folder;
  const std::string all = folder / "all.oa";
  const std::string root = folder / "root.oa";
  const std::string ranked = folder / "ranked.oa";
  const std::string kept = folder / "kept.oa";
  REQUIRE(call("enumerate -N 24 -s 3,2^3 -o {} --keep 4", all).status == 0);
  REQUIRE(call("enumerate -N 24 -s 3,2^2 -o {}", root).status == 0);
  for (const std::string criterion : {"d-efficiency", "gwp,ds-efficiency", "A4,pic", "A2,group", "word-types"}) {
    CAPTURE(criterion);
    const long ties = analyzed(all, fmt::format("--sort {},gwp --tally", criterion)).at(0)["count"].integer();
    REQUIRE(call("analyze {} --sort {},gwp --top {} -o {}", all, criterion, ties, ranked).status == 0);
    for (const std::string& search : {std::string("enumerate -N 24 -s 3,2^3"), "extend -k 4 " + root}) {
      const Outcome outcome = call("{} --criterion {} --keep best -o {} --json", search, criterion, kept);
      CHECK(reported(outcome, "best_classes")[4] == ties);
      CHECK(reported(outcome)[4] == std::ssize(class_forms_in(all)));
      CHECK(class_forms_in(kept) == class_forms_in(ranked));
      CHECK((outcome.json()["results"].items.back()["gma_proved"].text == "true") ==
            (criterion.starts_with("gwp") && search.starts_with("enumerate")));
    }
  }
  check_failure(call("enumerate -N 18 -s 3 --criterion gwp,j"), 2, "two-level");
  check_failure(call("extend {} -k 4 --first --criterion rank", root), 2, "none is best");
  check_failure(call("extend {} -k 4 --keep best", root), 2, "needs a place");
}

TEST_CASE("a store holds its criterion, and never mixes two") {
  const ScratchFolder folder;
  const std::string search = "enumerate -N 16 -k 7 --keep best --json";
  const Json whole = call("{} --criterion group", search + " -o " + folder / "whole.txt").json()["results"];
  CHECK(whole[3]["scaled_gwp"] != call("enumerate -N 16 -k 7 --json").json()["results"][3]["scaled_gwp"]);
  for (const char* part : {"1", "2"}) {
    REQUIRE(call("{} --criterion group --part {}/2 --out {}", search, part, folder / part).status == 0);
  }
  CHECK(call("merge {} {} --out {} --json", folder / "1", folder / "2", folder / "both").json()["results"] == whole);
  CHECK(call("status {} --json", folder / "both").json()["results"] == whole);
  CHECK(class_forms_in(folder / "both") == class_forms_in(folder / "whole.txt"));
  CHECK(contains(read_file(folder / "both/manifest.json"), "\"format\": 2"));

  check_failure(call("{} --out {}", search, folder / "both"), 2, "--criterion group, not --criterion gwp");
  REQUIRE(call("{} --part 2/2 --out {}", search, folder / "plain").status == 0);
  CHECK(contains(read_file(folder / "plain/manifest.json"), "\"format\": 1"));
  check_failure(call("merge {} {}", folder / "1", folder / "plain"), 2, "--criterion gwp, not --criterion group");
}

TEST_CASE("normal forms are equal exactly for isomorphic arrays, and so are those of OD-classes") {
  Random random(1);
  for (const std::vector<int>& levels : {std::vector{3, 2, 2}, std::vector{2, 2, 2}}) {
    std::vector<Array> arrays;
    while (arrays.size() < 40) {
      Array array(6);
      for (const int count : levels)
        array.append(count, shuffled(random, Array::full_factorial(6, std::vector{count})).column(0));
      arrays.push_back(std::move(array));
    }
    const std::vector<Array> forms = normal_forms_of(arrays);
    REQUIRE(forms.size() == arrays.size());
    std::map<check::Rows, Array> by_class;
    for (std::size_t i = 0; i < arrays.size(); ++i) {
      const check::Rows least = least_matrix(arrays[i].rows(), levels);
      CHECK(least_matrix(forms[i].rows(), levels) == least);
      CHECK(by_class.try_emplace(least, forms[i]).first->second == forms[i]);
    }
    CHECK((by_class.size() > 2 && by_class.size() < 20));
  }

  const std::vector<Array> arrays =
      read_content(call("enumerate -N 16 -k 4 -o -").out + '\n' + call("enumerate -N 20 -k 4 -o -").out).arrays();
  const std::vector<Array> forms = normal_forms_of(arrays, "--equivalence od");
  std::map<std::set<check::Rows>, Array> by_orbit;
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    CHECK(od_orbit(forms.at(i)) == od_orbit(arrays[i]));
    CHECK(by_orbit.try_emplace(od_orbit(arrays[i]), forms[i]).first->second == forms[i]);
  }
  CHECK(by_orbit.size() < arrays.size());

  CHECK(run_oasolve(words("convert - - --canonical --format csv"), "Speed,Feed\nlow,a\nlow,b\nhigh,b\nhigh,a\n").out ==
        "X1,X2\n0,0\n0,1\n1,0\n1,1\n");
  check_failure(run_oasolve(words("convert - - --equivalence od"), "0 1\n1 0\n"), 2, "add --canonical");
}

TEST_CASE("the 130 saturated arrays of 24 runs fall into 60 OD-classes") {
  const ScratchFolder folder;
  REQUIRE(call("construct saturated -N 24 --all -o {}", folder / "all.oa").status == 0);
  const Json report = call("classify {} --equivalence od --json", folder / "all.oa").json();
  CHECK(report["arrays_read"].integer() == 130);
  CHECK(report["classes"].integer() == 60);
}

TEST_CASE("of two OD-equivalent arrays, classify names the column that takes one to the other") {
  const auto with_word = [](unsigned word) {
    return tabulate(
        8, 4, 2, [&](unsigned run, int column) { return std::popcount(run & (column < 3 ? 1U << column : word)) % 2; });
  };
  const std::string two = list_text({with_word(3), with_word(7)});
  CHECK(contains(run_oasolve(words("classify -"), two).out, "not isomorphic"));
  const Json report = run_oasolve(words("classify - --equivalence od --json"), two).json();
  CHECK(report["equivalent"].text == "true");
  CHECK(report["isomorphic"].text == "false");
  CHECK(report["multiplied_by"].integer() == 2);
  check_failure(run_oasolve(words("classify - --equivalence od"), "0 0\n1 1\n2 0\n"), 2, "is for two-level arrays");
}

TEST_CASE("an open-ended series goes on until no column fits") {
  const Outcome open = call("enumerate -N 16 -s 4^2,2^ --json");
  const Counts found = reported(open);
  CHECK(found == reported(call("enumerate -N 16 -s 4^2,2^20 --json")));
  CHECK(*found.rbegin() == Counts::value_type(12, 0));
  CHECK(open.json()["request"]["levels"].text == "4^2,2^");
  CHECK(reported(call("enumerate -N 16 -s 4^2,2^ -k 5 --json")) == reported(call("enumerate -N 16 -s 4^2,2^3 --json")));
  CHECK(reported(call("enumerate -N 12 -s 2^ --json")) == reported(call("enumerate -N 12 --json")));
  CHECK(reported(call("enumerate -N 18 -s 3^3,2^ --json")) == Counts{{3, 4}, {4, 15}});

  const ScratchFolder folder;
  REQUIRE(call("enumerate -N 16 -s 4^2,2^ --out {}", folder / "run").status == 0);
  CHECK(call("status {} --json", folder / "run").json()["request"]["levels"].text == "4^2,2^");

  check_failure(call("enumerate -N 24 -s 3^,2"), 2, "only in its last term");
  check_failure(call("enumerate -N 24 -s 3,2^4^"), 2, "cannot read");
  check_failure(call("enumerate -N 24 -s 3,2^ -t 1"), 2, "never ends");
  check_failure(call("gma -N 24 -s 3,2^"), 2, "number of columns");
  check_failure(call("design -s 3,2^"), 2, "how many columns");
}
