#include <fmt/format.h>

#include "oa/check/checker.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/reports.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Json answered(const Outcome& outcome, std::string_view status, int exit_status = 0) {
  REQUIRE_MESSAGE(outcome.status == exit_status, outcome.err);
  Json json = outcome.json();
  CHECK(json["status"].text == status);
  return json;
}

void check_same_answer(const Json& one, const Json& other) {
  CHECK(one["scaled_gwp"] == other["scaled_gwp"]);
  CHECK(one["classes"] == other["classes"]);
}

/// Runs the command of the proof, which must prove the same without the catalog's word for it.
void check_repeats(const Json& json) {
  const std::string command = json["proof"]["command"].text;
  CAPTURE(command);
  const Json again = answered(call("{} --json", command.substr(command.find(' ') + 1)), json["status"].text);
  CHECK(again["scaled_gwp"] == json["scaled_gwp"]);
  CHECK(again["proof"]["route"].text != "catalog");
}

}  // namespace

TEST_CASE("a proof gives its array, its route, and a command that repeats it") {
  for (const char* size : {"-N 20 -k 8", "-N 16 -k 12", "-N 18 -s 3 -k 6", "-N 12 -s 2^2,3,2"}) {
    CAPTURE(size);
    const Json json = answered(call("gma {} --no-catalog --json", size), "proved");
    CHECK(json["weak_gma_proved"].text == "true");
    CHECK(json["classes"].integer() > 0);
    const std::string command = json["proof"]["command"].text;
    check_same_answer(json, answered(call("{} --json", command.substr(command.find(' ') + 1)), "proved"));
  }
}

TEST_CASE("the columns come in the order of the request") {
  const Json json = answered(call("gma -N 12 -s 2^2,3,2 --no-catalog --json"), "proved");
  CHECK(check::scaled_gwp(json["array"].rows(), std::vector{2, 2, 3, 2}) == json["scaled_gwp"].integers());
}

TEST_CASE("the catalog answers at once, and says that it did") {
  const Json json = answered(call("gma -N 28 -k 14 --json"), "proved");
  CHECK(json["scaled_gwp"].integers() == reference_gma(28, 14, "2"));
  CHECK(json["proof"]["route"].text == "catalog");
}

TEST_CASE("that none exists is an answer") {
  for (const char* size : {"-N 12 -k 12", "-N 12 -s 3,2^5", "-N 18 -s 3 -k 8", "-N 16 -k 9 -t 3"}) {
    CAPTURE(size);
    CHECK(answered(call("gma {} --no-catalog --json", size), "none")["array"].text == "null");
  }
}

TEST_CASE("that none exists has its real reason, with the catalog too") {
  for (const auto& [size, reason] :
       {std::pair("-N 32 -t 3 -k 17", "Rao's bound"),
        {"-N 8 -t 3 -k 5", "Rao's bound"},
        {"-N 54 -s 3 -t 3 -k 6", "a complete enumeration shows that no array has strength 3"},
        {"-N 64 -t 4 -k 9", "shows that no array has strength 4"}}) {
    const Json json = answered(call("gma {} --json", size), "none");
    const std::string how = json["proof"]["how"].text;
    const bool named = contains(how, reason);
    CHECK_MESSAGE(named, how);
    check_repeats(json);
  }
}

TEST_CASE("the command of a proof from the catalog proves it again") {
  for (const char* size : {"-N 12 -k 6", "-N 12 -k 6 -t 1", "-N 18 -s 3,2,3^2", "-N 27 -s 3 -k 4", "-N 9 -s 3 -k 2"}) {
    CAPTURE(size);
    const Json json = answered(call("gma {} --json", size), "proved");
    CHECK(json["proof"]["route"].text == "catalog");
    check_repeats(json);
  }
}

TEST_CASE("a proof that is only a citation says so, and has no command") {
  const Json json = answered(call("gma -N 48 -k 15 --json"), "proved");
  CHECK(contains(json["proof"]["how"].text, "only a citation: Bulutoglu and Ryan (2015)"));
  CHECK(json["proof"]["command"].text.empty());
}

TEST_CASE("the command of a proof by Delsarte's bound has the array that met it" * doctest::test_suite("slow")) {
  const ScratchFolder scratch;
  const std::string sheet = scratch / "n.csv";
  REQUIRE(call("design -s 2,3,4,6 --nearly -N 24 -o {}", sheet).status == 0);
  const std::string request = fmt::format("gma -N 24 -s 2,3,4,6 -t 1 --from {} --header yes", sheet);
  const Json json = answered(call("{} --json", request), "proved");
  CHECK(contains(json["proof"]["command"].text, fmt::format("--from {} --header yes", sheet)));
  check_repeats(json);
  check_repeats(answered(call("{} --out {} --json", request, scratch / "proof"), "proved"));
  check_repeats(answered(call("status {} --json", scratch / "proof"), "proved"));
}

TEST_CASE("a stored proof keeps its array if the classes were not counted" * doctest::test_suite("slow")) {
  const ScratchFolder scratch;
  const Json json = answered(call("gma -N 32 -k 31 --threads 1 --out {} --json", scratch / "proof"), "proved");
  REQUIRE_FALSE(json.has("classes"));
  CHECK(answered(call("merge {} --json", scratch / "proof"), "proved")["scaled_gwp"] == json["scaled_gwp"]);
}

TEST_CASE("a proof names its final bound") {
  const Json json = answered(call("gma -N 16 -k 9 --no-catalog --at-most 0,0,5000 --json"), "proved");
  CHECK(contains(json["proof"]["how"].text, "A3 at most 1024/256"));
  CHECK(json["proof"]["command"].text == "oasolve gma -N 16 -k 9 --no-catalog --at-most 0,0,1024");
}

TEST_CASE("a proof whose array improves on the way names its final bound" * doctest::test_suite("slow")) {
  const Json json = answered(call("gma -N 56 -k 10 --no-catalog --json"), "proved");
  CHECK(contains(json["proof"]["how"].text, "A4 at most 15488/3136"));
}

TEST_CASE("a proof that cannot be stored ends with status 3 and the error") {
  const ScratchFolder scratch;
  for (const char* size : {"-N 16 -k 6", "-N 12 -k 12", "-N 20 -k 7"}) {
    CAPTURE(size);
    // The limit holds for files only, so the messages go through a pipe.
    const std::string line = fmt::format("gma {} --no-catalog --out {}", size, scratch / "proof");
    const Outcome outcome = Program(words(line), {}, R"((ulimit -f 0; "$@" 2>&1; echo "exit $?") | cat; exit)").wait();
    CHECK(contains(outcome.out, "cannot write"));
    CHECK(contains(outcome.out, "exit 3"));
  }
}

TEST_CASE("a time limit gives the best array so far, and a lower bound") {
  const Json json = answered(call("gma -N 44 -k 17 --no-catalog --time-limit 0.3 --json"), "best-known", 3);
  CHECK_FALSE(json.has("classes"));
  CHECK(json["lower_bound"].integers() < json["scaled_gwp"].integers());
}

TEST_CASE("a bound that is too bold proves nothing") {
  const Json json = answered(call("gma -N 20 -k 9 --no-catalog --at-most 0,0,1344,3808 --json"), "best-known", 3);
  CHECK(json["lower_bound"].integers() > std::vector<BigInt>{0, 0, 1344, 3808});
}

TEST_CASE("a lower bound is shown from the array's first entry above 0") {
  const Outcome outcome = call("gma -N 64 -k 20 --no-catalog --route delsarte");
  CHECK(contains(outcome.out, "lower bound  A4 = "));
  const Outcome weaker = call("gma -N 243 -s 3 -k 40 --no-catalog --time-limit 0.3");
  CHECK(contains(weaker.out, "lower bound  A3"));
}

TEST_CASE("a count of classes names what it assumes") {
  const ScratchFolder scratch;
  const std::string plain = "gma -N 20 -k 17 --no-catalog --route delsarte";
  const std::string stored = plain + " --out " + scratch / "proof";
  for (const std::string& line : {plain, stored, stored, "status " + scratch / "proof", "merge " + scratch / "proof"}) {
    CAPTURE(line);
    const Json json = answered(call("{} --json", line), "proved");
    CHECK(json["proof"]["route"].text == "delsarte");
    REQUIRE_FALSE(json["proof"]["assumes"].items.empty());
    CHECK(contains(json["proof"]["assumes"][0].text, "for the number of classes, Verheiden"));
  }
}

TEST_CASE("parts prove nothing alone, and merge to the whole proof") {
  for (const char* size : {"-N 20 -k 9", "-N 20 -k 11", "-N 16 -k 13", "-N 16 -k 8", "-N 16 -s 4,2^5"}) {
    CAPTURE(size);
    const ScratchFolder scratch;
    std::string folders;
    for (int part = 1; part <= 3; ++part) {
      if (part > 1) check_failure(call("merge {}", folders), 2, "missing");
      const std::string folder = scratch / std::to_string(part);
      const Outcome outcome =
          call("gma {} --no-catalog --part {}/3 --out {} --threads {} --json", size, part, folder, part);
      CHECK_FALSE(answered(outcome, "best-known").has("classes"));
      answered(call("status {} --json", folder), "best-known");
      folders += folder + " ";
    }
    const Json whole = answered(call("gma {} --no-catalog --json", size), "proved");
    check_same_answer(whole, answered(call("merge {} --out {} --json", folders, scratch / "all"), "proved"));
    check_same_answer(whole, answered(call("gma {} --out {} --json", size, scratch / "all"), "proved"));
  }
}

TEST_CASE("parts with different bounds or routes do not merge") {
  const ScratchFolder scratch;
  const auto part = [&](const char* name, const char* options) {
    CHECK(call("gma -N 16 -k 10 {} --out {}", options, scratch / name).status == 0);
    return scratch / name;
  };
  const std::string one = part("one", "--part 1/2 --at-most 0,0,2048");
  check_failure(call("merge {} {}", one, part("bound", "--part 2/2 --at-most 0,0,2304")), 2, "another request");
  check_failure(call("merge {} {}", one, part("route", "--part 2/2 --route projections")), 2, "another request");
  answered(call("merge {} {} --json", one, part("two", "--part 2/2 --at-most 0,0,2048")), "proved");
}

TEST_CASE("a stored proof goes on after each stop") {
  const ScratchFolder scratch;
  const std::string request = fmt::format("gma -N 20 -k 11 --at-most 0,0 --reuse off --out {} --json", scratch / "run");
  answered(call("{} --time-limit 0.02", request), "best-known", 3);
  answered(call("status {} --json", scratch / "run"), "best-known");
  check_same_answer(answered(call("gma -N 20 -k 11 --out {} --json", scratch / "run"), "proved"),
                    answered(call("gma -N 20 -k 11 --no-catalog --json"), "proved"));
}

TEST_CASE("an estimate is no answer") {
  const Json json = call("gma -N 20 -k 10 --no-catalog --estimate --json").json();
  CHECK(std::stod(json["estimate"]["cpu_seconds"].text) > 0);
  CHECK_FALSE(json.has("status"));
  check_failure(call("gma -N 20 -k 19 --estimate"), 2, "needs no enumeration");
  const Outcome bounded = call("gma -N 12 -k 3 --estimate --json");
  CHECK(bounded.json().has("estimate"));
  CHECK(contains(bounded.err, "needs no enumeration"));
}

TEST_CASE("an estimate under a time limit gives what it has, also if there was no time for a whole plan") {
  const Outcome outcome = call("gma -N 128 -k 30 --estimate --time-limit 1 --threads 1 --json");
  CHECK(outcome.json()["estimate"].has("cpu_seconds"));
}

TEST_CASE("an enumeration says in which rows its best array has GMA") {
  for (const auto& [request, verdict] : {std::pair("-N 12 -k 5", "true"),
                                         {"-N 20 -k 5 --min-j", "true"},
                                         {"-N 16 -k 5 --constraint fold-over", "false"},
                                         {"-N 16 -k 5 --bound A5=0 --at 5", "false"},
                                         {"-N 12 -k 5 --part 1/2", "false"}}) {
    const Outcome outcome = call("enumerate {} --json", request);
    const bool as_expected = outcome.json()["results"][1]["gma_proved"].text == verdict;
    CHECK_MESSAGE(as_expected, outcome.out);
  }
}

TEST_CASE("under a constraint the answer, its command and its stored proof are about the arrays that satisfy it") {
  const char* const request = "gma -N 16 -k 6 --constraint max-j4=8 --json";
  const Json json = answered(call("{}", request), "proved");
  CHECK(json["scaled_gwp"].integers() > answered(call("gma -N 16 -k 6 --json"), "proved")["scaled_gwp"].integers());
  check_repeats(json);

  const ScratchFolder folder;
  for (int part = 1; part <= 2; ++part) {
    CHECK(call("{} --part {}/2 --out {}/{}", request, part, folder / "proof", part).status == 0);
  }
  const Json merged = answered(call("merge {} --json", folder / "proof"), "proved");
  check_same_answer(json, merged);
  CHECK(contains(merged["proof"]["command"].text, "--constraint max-j4=8"));

  CHECK(call("{} --out {}", request, folder / "whole").status == 0);
  CHECK(call("gma -N 16 -k 6 --out {}", folder / "whole").status == 2);
}

TEST_CASE("gma writes every best class, and audits its answer") {
  const ScratchFolder folder;
  const Json json = answered(call("gma -N 16 -k 9 --keep best --audit -o {} --json", folder / "best.txt"), "proved");
  CHECK(json["audit_passed"].text == "true");
  CHECK(json["proof"]["classes"][6]["columns"].integer() == 9);
  const Json listed = call("enumerate -N 16 -k 9 --keep best -o {} --json", folder / "listed.txt").json();
  CHECK(json["classes"].integer() == listed["results"][6]["best_classes"].integer());
  CHECK(call("classify {} --json", folder / "best.txt").json()["classes"].integer() == json["classes"].integer());
}

TEST_CASE("gma refuses options that do not go with constraints, an audit or the best classes") {
  for (const auto& [options, cause] : {std::pair("--constraint fold-over --certificate -", "about all arrays"),
                                       {"--constraint fold-over --route projections", "leave out --route"},
                                       {"--constraint bound=A3=4@9", "leave it out"},
                                       {"--audit --part 1/2", "the whole proof"},
                                       {"--keep best", "to -o"},
                                       {"--keep all -o -", "only best"}}) {
    const Outcome outcome = call("gma -N 16 -k 9 {}", options);
    CHECK(outcome.status == 2);
    CHECK_MESSAGE(contains(outcome.err, cause), outcome.err);
  }
}

TEST_CASE("gma refuses what it cannot do") {
  check_failure(call("gma -N 30 -k 5"), 2, "28 or 32");
  check_failure(call("gma -N 20"), 2, "-k");
  check_failure(call("gma -N 20 -k 7 --route projections"), 2, "projections serve");
  check_failure(call("gma -N 20 -k 7 --at-most 5,1"), 2, "must be 0");
  check_failure(call("gma -N 20 -k 7 --at-most 0,0,x"), 2, "cannot read");
  check_failure(call("gma -N 20 -k 7 --at-most 0,0,0"), 2, "strength 3");
}
