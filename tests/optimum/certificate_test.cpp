// The writers of certificates take a claim on trust. Here they get true and false ones from whole enumerations, and the
// checker must tell them apart. If its rules lost an array, a false claim would pass.

#include "optimum/certificate/certificate.hpp"

#include <cstdlib>
#include <map>

#include <sys/wait.h>

#include "optimum/certificate/tree.hpp"
#include "tests/search/classes.hpp"
#include "tests/support/files.hpp"

using namespace oasolve;

namespace {

class ClaimTrials {
 public:
  /// The best array of each width, and those with the next few patterns, which are the hardest to tell from it.
  void series(int runs, int strength, std::string_view levels, int patterns = 3) {
    const Family widest = Family::make(runs, strength, parse_levels(levels));
    const test::Classes all(test::request_for(widest));
    for (int columns = strength + 1; columns <= widest.columns(); ++columns) {
      const Family family{runs, strength, {widest.levels.begin(), widest.levels.begin() + columns}};
      INFO(runs, " runs, strength ", strength, ", levels ", levels_text(family.levels));
      if (all.arrays[columns].empty()) {
        for (const bool tree : {false, true}) CHECK(verdict(certificate({family, std::nullopt}, tree)) == 0);
        ++impossible;
        break;
      }
      CHECK(verdict(certificate({family, std::nullopt}, true)) == 1);
      judge(family, all.arrays[columns], patterns);
    }
  }

  /// Every array of strength 0, up to the order of its runs.
  void all_arrays(int runs, const std::vector<int>& levels) {
    int combinations = 1;
    for (const int count : levels) combinations *= count;
    const Array factorial = Array::full_factorial(combinations, levels);
    std::vector<Array> arrays;
    for (std::vector<int> chosen(runs); chosen[0] == 0;) {
      arrays.push_back(factorial.select_runs(chosen));
      const auto last = std::find(chosen.begin(), chosen.end(), combinations - 1) - 1;
      std::fill(last, chosen.end(), *last + 1);
    }
    INFO(runs, " runs, levels ", levels_text(levels));
    judge({runs, 0, levels}, arrays, 6);
  }

  int impossible = 0;
  int false_claims = 0;
  std::map<std::string, int> routes;

 private:
  void judge(const Family& family, const std::vector<Array>& arrays, int patterns) {
    std::map<ScaledGwp, Array> by_pattern;
    for (const Array& array : arrays) by_pattern.try_emplace(scaled_gwp(array), array);
    const Array& best = by_pattern.begin()->second;
    const std::string usual = certificate({family, best}, false);
    CHECK(verdict(usual) == 0);
    CHECK(verdict(certificate({family, best}, true)) == 0);
    for (auto worse = std::next(by_pattern.begin()); worse != by_pattern.end() && patterns-- > 0; ++worse) {
      const std::string tree = certificate({family, worse->second}, true);
      CHECK(verdict(tree) == 1);
      CHECK(test::read_file(folder_ / "said").find("an array with a lower pattern exists") != std::string::npos);
      CHECK(verdict(tree.substr(0, tree.find('\n')) + usual.substr(usual.find('\n'))) == 1);
      ++false_claims;
    }
  }

  std::string certificate(const CertifiedClaim& claim, bool only_enumeration) {
    std::string text;
    ++routes[write_certificate(claim, only_enumeration, {[&](std::string_view more) { text += more; }}, Stop())];
    return text;
  }

  int verdict(const std::string& text) {
    const std::string command =
        "'" OASOLVE_CHECKER "' '" + folder_.write("proof", text) + "' >'" + folder_ / "said" + "' 2>&1";
    const int status = std::system(command.c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  test::ScratchFolder folder_;
};

}  // namespace

TEST_CASE("the checker accepts the best array of a small size, and no other") {
  ClaimTrials trials;
  trials.series(12, 2, "3,2^5", 2);
  trials.series(6, 1, "2^4", 2);
  CHECK(trials.false_claims >= 4);
  CHECK(trials.impossible == 1);
  CHECK(trials.routes["delsarte"] > 0);
}

TEST_CASE("the checker accepts the best array of every size in whole series, and no other" *
          doctest::test_suite("slow")) {
  ClaimTrials trials;
  trials.series(16, 2, "2^16");
  trials.series(20, 2, "2^20");
  trials.series(24, 2, "2^6");
  trials.series(28, 2, "2^5");
  trials.series(18, 2, "3^8");
  trials.series(27, 2, "3^4");
  trials.series(16, 2, "4^6");
  trials.series(16, 2, "4^2,2^10");
  trials.series(16, 2, "4,2^13");
  trials.series(18, 2, "3^6,2");
  trials.series(18, 2, "6,3^7");
  trials.series(20, 2, "5,2^9");
  trials.series(24, 2, "4,3,2^3");
  trials.series(24, 3, "2^13");
  trials.series(32, 3, "2^17");
  trials.series(32, 3, "4,2^8");
  trials.series(54, 3, "3^6");
  trials.series(64, 4, "2^9");
  trials.series(6, 1, "2^12");
  trials.series(8, 1, "2^9");
  trials.series(10, 1, "2^6");
  trials.series(6, 1, "3^3,2^4");
  trials.series(9, 1, "3^5");
  trials.series(8, 1, "4^2,2^4");
  CHECK(trials.false_claims >= 250);
  CHECK(trials.impossible >= 10);
}

TEST_CASE("the checker tells true claims from false ones without any strength" * doctest::test_suite("slow")) {
  ClaimTrials trials;
  trials.all_arrays(5, {2, 2, 2, 2});
  trials.all_arrays(3, {2, 2, 2, 2, 2});
  trials.all_arrays(5, {3, 2, 2});
  trials.all_arrays(4, {3, 3, 2});
  trials.all_arrays(3, {5, 4});
  CHECK(trials.false_claims >= 20);
}

TEST_CASE("a tree that grows too large is given up with the reason") {
  const TreeRules rules(Family{20, 2, std::vector(12, 2)}, 2, {});
  CHECK_THROWS_WITH_AS(write_tree(rules, {[](std::string_view) {}}, Stop(), 5),
                       "the tree is too large: it has more than 5 arrays", NoCertificate);
}
