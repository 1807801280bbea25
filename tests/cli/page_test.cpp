#include <filesystem>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "cli/html/html.hpp"
#include "tests/support/program.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

std::string output_of(const std::string& line) { return run_oasolve(words(line)).out; }

/// With plain spaces for those that do not break.
std::string page_of(const std::string& array, const std::string& options = {}) {
  const ScratchFolder folder;
  const Outcome outcome =
      run_oasolve(words(fmt::format("analyze - --figures none --report {} {}", folder / "page.html", options)), array);
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  std::string page = read_file(folder / "page.html");
  for (std::size_t place = 0; (place = page.find("\u00A0", place)) != std::string::npos;) page.replace(place, 2, " ");
  return page;
}

void check_says(const std::string& page, std::initializer_list<const char*> sentences) {
  for (const std::string sentence : sentences) CHECK_MESSAGE(contains(page, sentence), sentence);
}

}  // namespace

TEST_CASE("the sentences follow the strength") {
  check_says(page_of(output_of("catalog get -N 8 -k 7")),
             {"Every main effect can be estimated, independently", "use up all the runs", "can bias every main effect",
              "Some aliasing is complete", "has 29 parameters, and the array determines only 8"});
  check_says(page_of(output_of("catalog get -N 12 -k 5")),
             {"leaves 6 degrees of freedom", "only partial; the strongest is 0.33, of A with B × C"});
  check_says(page_of(output_of("catalog get -N 8 -k 4")),
             {"No main effect is aliased with a two-factor interaction", "complete, such as that of A × B with C × D"});
  check_says(page_of(output_of("catalog get -N 16 -k 5")),
             {"Every two-factor interaction can be estimated", "can fit it, with 0 degrees of freedom left"});
  check_says(page_of(output_of("catalog get -N 12 -s 3,2^2")), {"This is a full factorial"});
}

TEST_CASE("the sentences name the effects that are biased, and those that are clear") {
  check_says(
      page_of(output_of("construct linear -s 2 1001 0101 0010")),
      {"can bias the main effects of A, B and D.", "3 are clear of all the other effects: A × C, B × C and C × D."});
}

TEST_CASE("a sheet in blocks reads back as it was designed") {
  const ScratchFolder folder;
  output_of(fmt::format("design -k 8 -N 32 --blocks 4 -o {} --report {}", folder / "j.csv", folder / "design.html"));
  const std::string text = output_of(fmt::format("analyze {} --report {}", folder / "j.csv", folder / "j.html"));
  check_says(text, {"confounded with blocks", "12 of 28", "20 degrees of freedom"});
  for (const char* page : {"design.html", "j.html"}) {
    check_says(read_file(folder / page), {"8 factors and blocks", "12 are clear", "leaves 20 degrees of freedom"});
  }
}

TEST_CASE("an array that is not orthogonal is not praised") {
  const std::string fewer = page_of("0 0 0\n0 1 1\n1 0 1\n1 1 0\n1 1 1\n");
  check_says(fewer, {"not an orthogonal array", "Still, every main effect", "aliased with each other"});
  CHECK(!contains(fewer, "independently"));
  check_says(page_of("0 0 0\n0 1 0\n1 0 1\n1 1 1\n"),
             {"they have 4 parameters, and the runs determine only 3", "such as that of A with C",
              "never occur for A × C", "The catalog has a better array of this size, first at A2"});
}

TEST_CASE("the pattern stands beside the catalog's") {
  check_says(page_of(output_of("catalog get -N 24 -k 6")),
             {"Best possible", "<td>1.6667</td><td>1.6667</td>", "has generalized minimum aberration"});
  check_says(page_of(output_of("construct linear -s 2 1001 0101 0010")),
             {"<td><mark>1</mark></td><td><mark>0</mark></td>", "better array of this size, first at A3"});
  check_says(page_of(output_of("construct rao-hamming -N 49 -s 7")), {"no array of this size to compare"});
}

TEST_CASE("a large array gets a table in place of the map, and the page says what it leaves out") {
  const std::string page = page_of(output_of("construct saturated -N 20"));
  check_says(page, {"Largest aliases of the main effects", "<th>S</th><td>with "});
  CHECK(!contains(page, "Heat map"));
  std::string wide;
  for (int run = 0; run < 8; ++run) {
    for (int column = 0; column < 300; ++column) wide += ((run + 1) * (column % 3 + 1) & 2) == 0 ? "0 " : "1 ";
    wide += '\n';
  }
  check_says(page_of(wide), {"Two-factor interactions may be aliased", "first 256 of the 300 factors",
                             "first 256 factors are drawn", "Not all main effects can be estimated"});
}

TEST_CASE("text stays text") {
  CHECK(cli::escaped("<a href=\"x\">&'é\xFF\x01") == "&lt;a href=&quot;x&quot;&gt;&amp;&#39;é\uFFFD\uFFFD");
  const std::string page = page_of("<b>,a&b\n<u>,x\n<u>,y\n<s>,x\n<s>,y\n");
  check_says(page, {"&lt;b&gt;", "a&amp;b", "&lt;u&gt;"});
  for (const char* tag : {"<b>", "<u>", "<s>"}) CHECK(!contains(page, tag));
}

TEST_CASE("of several arrays the page shows the first one listed") {
  const std::string two = output_of("construct linear -s 2 1001 0101 0010") + "\n" + output_of("catalog get -N 8 -k 4");
  check_says(page_of(two), {"array 1</h1>", "strength 2"});
  check_says(page_of(two, "--sort gwp"), {"array 2</h1>", "strength 3"});
}

TEST_CASE("a page is written whole or not at all, and never over data") {
  const ScratchFolder folder;
  const std::string data = folder.write("data.csv", "a,b\n0,0\n0,1\n1,0\n1,1\n");
  const std::string old = folder.write("old.html", "old");
  CHECK(run_oasolve({"analyze", "--report", data, data}).status == 2);
  CHECK(read_file(data).starts_with("a,b"));
  CHECK(run_oasolve({"analyze", data, "--report", "-"}).status == 2);
  CHECK(run_oasolve({"analyze", data, "--report", folder / "absent/page.html"}).status == 2);
  CHECK(run_oasolve({"analyze", data, folder / "absent.csv", "--report", old}).status == 2);
  CHECK(run_oasolve({"analyze", folder.write("none.oa", "3 4 0\n-1\n"), "--report", old}).status == 2);
  CHECK(Program({"analyze", data, "--report", old}, {}, "ulimit -f 4").wait().status == 3);
  CHECK(read_file(old) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 3);

  const Outcome both = run_oasolve({"analyze", data, "--report", old, "--json"});
  CHECK(both.json()["arrays"][0]["strength"].integer() == 2);
  CHECK(read_file(old).ends_with("</html>\n"));
}
