#include "search/store/store.hpp"

#include <csignal>
#include <filesystem>

#include <fmt/format.h>
#include <unistd.h>

#include "tests/support/arrays.hpp"
#include "tests/support/reports.hpp"

using namespace oasolve;
using namespace oasolve::test;
namespace fs = std::filesystem;

namespace {

const std::string request = "enumerate -N 20 -k 9 --json";
const Counts counts{{3, 3}, {4, 3}, {5, 11}, {6, 75}, {7, 474}, {8, 1603}, {9, 2477}};
constexpr long all_classes = 4646;

/// A route slow enough to be caught at work.
const std::string slowly = "--reuse off --symmetry none --checkpoint-seconds 0.002";

std::uint64_t saved_classes(const std::string& folder) {
  return StoreFiles{folder}.hold_a_store() ? Store::read(folder).classes() : 0;
}

void await_classes(const std::string& folder, std::uint64_t count) {
  while (saved_classes(folder) < count) usleep(500);
}

void leave_unfinished(const std::string& folder, const std::string& options = "") {
  Program program(words(fmt::format("{} {} {} --out {}", request, slowly, options, folder)));
  await_classes(folder, 50);
  program.send(SIGTERM);
  check_failure(program.wait(), 3, "the same command goes on");
}

void check_each_class_once(const std::string& path, long classes) {
  const Outcome outcome = call("classify {} --json", path);
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  CHECK(outcome.json()["arrays_read"].integer() == classes);
  CHECK(outcome.json()["classes"].integer() == classes);
}

void check_finishes(const std::string& folder) {
  CHECK(reported(call("{} --out {}", request, folder)) == counts);
  check_each_class_once(folder, all_classes);
}

/// As if another build had made the run.
void restamp(const std::string& folder, const std::function<void(Store&)>& change) {
  Store run = Store::read(folder);
  change(run);
  const std::string text = manifest_text(run.manifest);
  const ScratchFolder scratch;
  const auto overwrite = fs::copy_options::overwrite_existing;
  fs::copy(scratch.write("manifest", text), run.files.manifest(), overwrite);
  fs::copy(scratch.write("checkpoint", checkpoint_text(run.checkpoint, checksum_of(text))), run.files.checkpoint(),
           overwrite);
}

void other_nauty(Store& run) { run.manifest.nauty_version = "1.0"; }
void other_rules(Store& run) { run.manifest.stored_fingerprint = 0xabc; }

}  // namespace

TEST_CASE("kills at random moments lose nothing that was saved, and count nothing twice") {
  const ScratchFolder scratch;
  const std::string folder = scratch / "run";
  Random random(7);
  for (int kill = 0; kill < 20; ++kill) {
    const std::uint64_t before = saved_classes(folder);
    Program program(words(fmt::format("{} --audit {} --threads {} --out {}", request, slowly, 1 + kill % 3, folder)));
    if (kill % 4 != 0) await_classes(folder, std::min<std::uint64_t>(before + 1, all_classes));
    usleep(draw(random, 0, 8000));
    program.send(SIGKILL);
    CHECK(program.wait().status <= 0);
    CHECK(saved_classes(folder) >= before);
  }
  const auto saved = static_cast<long>(saved_classes(folder));
  const Outcome last = call("{} --audit --out {}", request, folder);
  CHECK(reported(last) == counts);
  CHECK(last.json()["resumed_classes"].integer() == saved);
  check_each_class_once(folder, all_classes);
  CHECK(call("{} --audit --out {}", request, folder).json()["resumed_classes"].integer() == all_classes);
}

TEST_CASE("a signal saves first, and an unfinished run never passes for complete") {
  const ScratchFolder scratch;
  for (const int signal : {SIGTERM, SIGINT}) {
    Program program(words("enumerate -N 32 --keep best --json --out " + scratch.path()));
    program.await_handler(signal);
    usleep(50'000);
    program.send(signal);
    const Outcome stopped = program.wait();
    CHECK(stopped.status == 3);
    const Json status = call("status {} --json", scratch.path()).json();
    CHECK((status["results"] == stopped.json()["results"]));
    CHECK(status["complete"].text == "false");
    CHECK(status["runs"][0]["state"].text == "stopped");
  }
  check_failure(call("classify {}", scratch.path()), 2, "not finished");
}

TEST_CASE("the other commands read what was kept") {
  const ScratchFolder scratch;
  REQUIRE(call("{} --out {}", request, scratch / "all").status == 0);
  CHECK(call("convert {} {}", scratch / "all", scratch / "x.oa").status == 0);
  check_each_class_once(scratch / "x.oa", 2477);
  check_each_class_once(scratch / "x-k7.oa", 474);
  CHECK(call("analyze {} --select 1-3 --json", scratch / "all/k5.classes").json()["arrays"].items.size() == 11);
  CHECK(reported(call("enumerate -k 8 --json --from {}", scratch / "all/k7.classes")) == Counts{{8, 1603}});
  CHECK(call("{} --out {} --keep 6 -o {}", request, scratch / "all", scratch / "six.oa").status == 0);
  check_each_class_once(scratch / "six.oa", 75);

  leave_unfinished(scratch / "best", "--keep best,6");
  long kept = 0;
  for (const auto& [columns, best] : reported(call("{} --out {}", request, scratch / "best"), "best_classes")) {
    kept += columns == 6 ? 75 : best;
  }
  check_each_class_once(scratch / "best", kept);
  check_failure(call("{} --out {} -o {}", request, scratch / "best", scratch / "no.oa"), 2, "--keep best,6, not");
}

TEST_CASE("a folder with anything else in it is refused and left as it is") {
  const ScratchFolder scratch;
  const std::string folder = scratch / "run";
  leave_unfinished(folder);
  const std::string checkpoint = read_file(folder + "/checkpoint.json");
  for (const std::string other :
       {"-N 16 -k 9", "-N 20 -k 8", "-N 20", "-N 20 -k 9 --min-j", "-N 20 -k 9 --audit", "-N 20 -k 9 --part 1/2"}) {
    check_failure(call("enumerate {} --out {}", other, folder), 2, "another request");
  }
  CHECK(read_file(folder + "/checkpoint.json") == checkpoint);

  check_failure(call("{} --out {}", request, scratch.path()), 2, "other files");
  check_failure(call("{} --out {}/manifest.json", request, folder), 2, "is a file");
  scratch.write("manifest.json", R"({"name": "a web page"})");
  check_failure(call("{} --out {}", request, scratch.path()), 2, "another program");
  scratch.write("manifest.json", R"({"oasolve": "9.0", "format": 1000})");
  check_failure(call("{} --out {}", request, scratch.path()), 2, "use a newer one");
  CHECK(std::distance(fs::directory_iterator(scratch.path()), {}) == 2);

  fs::copy(folder, scratch / "old");
  restamp(scratch / "old", other_nauty);
  check_failure(call("{} --out {}", request, scratch / "old"), 2, "begun with nauty 1.0");
  restamp(scratch / "old", [](Store& run) { run.manifest.settings["route"] = "other"; });
  check_failure(call("{} --out {}", request, scratch / "old"), 2, "route=other");
  check_finishes(folder);
}

TEST_CASE("work under rules with another fingerprint is never continued, added to or merged") {
  const ScratchFolder scratch;
  const std::string fingerprint = "fingerprint 0000000000000abc";
  leave_unfinished(scratch / "whole");
  fs::copy(scratch / "whole", scratch / "stopped");
  restamp(scratch / "stopped", other_rules);
  check_failure(call("{} --out {}", request, scratch / "stopped"), 2, fingerprint);
  check_finishes(scratch / "whole");
  restamp(scratch / "whole", other_rules);
  check_finishes(scratch / "whole");

  const auto run_part = [&](int index, const std::string& folder) {
    return call("enumerate -N 16 -k 6 --part {}/2 --out {}", index, scratch / folder);
  };
  REQUIRE(run_part(1, "one").status == 0);
  restamp(scratch / "one", other_rules);
  check_failure(run_part(2, "two"), 2, fingerprint);
  CHECK(!fs::exists(scratch / "two"));
  REQUIRE(run_part(2, "elsewhere/two").status == 0);
  check_failure(call("merge {} {}", scratch / "elsewhere/two", scratch / "one"), 2, fingerprint);
}

TEST_CASE("a second process is kept out") {
  const ScratchFolder scratch;
  const std::string line = "enumerate -N 32 --keep best --threads 1 --checkpoint-seconds 0.01 --out " + scratch.path();
  Program first(words(line));
  await_classes(scratch.path(), 1);
  first.send(SIGSTOP);
  check_failure(call("{}", line), 2, "another process");
  CHECK(contains(call("status {}", scratch.path()).out, "running"));
  first.send(SIGKILL);
  first.wait();
  check_failure(call("{} --time-limit 0.01", line), 3, "going on");
}

TEST_CASE("a disk that takes no more ends the run, which goes on later") {
  const ScratchFolder scratch;
  const auto line = words(fmt::format("enumerate -N 20 -k 9 --checkpoint-seconds 0.002 --out {}", scratch / "run"));
  for (const int blocks : {2, 8, 16}) {
    check_failure(Program(line, {}, fmt::format("ulimit -f {}", blocks)).wait(), 3, "cannot write");
  }
  check_finishes(scratch / "run");
}

TEST_CASE("a store that cannot be written is an error, also where the answer is known without it") {
  const ScratchFolder scratch;
  // The limit would bind the test's own files of output too, so those go through a pipe.
  const std::string setup = R"sh(set -- bash -c 'set -o pipefail; (ulimit -f 0; exec "$@") 2>&1 | cat >&2' - "$@")sh";
  for (const std::string command : {"enumerate", "gma --no-catalog", "gma"}) {
    const auto line = words(fmt::format("{} -N 16 -k 6 --out {}", command, scratch / "run"));
    check_failure(Program(line, {}, setup).wait(), 3, "cannot write");
  }
}

TEST_CASE("the output may lie in a store that is not there yet, but may not replace its files") {
  const ScratchFolder scratch;
  for (const std::string command : {"enumerate", "gma"}) {
    const std::string line = fmt::format("{} -N 16 -k 6 --json --out {}", command, scratch / command);
    for (const std::string own : {"manifest.json", "checkpoint.json"}) {
      check_failure(call("{} -o {}/{}", line, scratch / command, own), 2, "a file of its own");
    }
    for (int start = 0; start < 2; ++start) {
      CHECK(call("{} -o {}/all.oa", line, scratch / command).status == 0);
      check_each_class_once(scratch / (command + "/all.oa"), command == "gma" ? 1 : 27);
    }
  }
}

TEST_CASE("a proof that is stopped before it has a plan leaves its folder free") {
  const ScratchFolder scratch;
  const Outcome outcome =
      call("gma -N 28 -k 16 --no-catalog --time-limit 1e-9 --out {0} -o {0}/best.csv", scratch / "run");
  check_failure(outcome, 3, "no array was written");
  CHECK(fs::is_empty(scratch / "run"));
}

TEST_CASE("an array that is proved before there is a plan is written") {
  const ScratchFolder scratch;
  CHECK(call("gma -N 24 -k 23 --no-catalog --time-limit 1e-9 --out {0} -o {0}/best.csv", scratch / "run").status == 0);
  CHECK(fs::exists(scratch / "run/best.csv"));
}

TEST_CASE("a read-only folder gives a finished answer, and takes no new work") {
  const ScratchFolder scratch;
  leave_unfinished(scratch / "run");
  REQUIRE(call("enumerate -N 12 --out {}", scratch / "done").status == 0);
  // Permissions bind root only without its capabilities.
  const std::string setup =
      fmt::format(R"(chmod -R a-w {}; [ $(id -u) != 0 ] || set -- setpriv --bounding-set=-all "$@")", scratch.path());
  const auto read_only = [&](const std::string& line) { return Program(words(line), {}, setup).wait(); };
  check_failure(read_only(fmt::format("{} --out {}", request, scratch / "run")), 3, "cannot write");
  check_failure(read_only(fmt::format("{} --out {}", request, scratch / "new")), 3, "cannot write");
  CHECK(read_only("enumerate -N 12 --out " + scratch / "done").status == 0);
  Program({"--version"}, {}, "chmod -R u+w " + scratch.path()).wait();
  check_finishes(scratch / "run");
}

TEST_CASE("a cut-off, altered or missing file is noticed") {
  const ScratchFolder scratch;
  leave_unfinished(scratch.path());
  for (const bool finished : {false, true}) {
    for (const std::string name : {"manifest.json", "checkpoint.json", "k4.classes"}) {
      const std::string sound = read_file(scratch / name);
      std::string altered = sound;
      altered[finished ? sound.size() / 2 : sound.size() - 1] ^= 1;
      for (const std::string& content : {sound.substr(0, sound.size() - 1), std::string(), altered}) {
        scratch.write(name, content);
        check_failure(call("{} --out {}", request, scratch.path()), 2, name + " is damaged");
        check_failure(call("status {}", scratch.path()), 2, name + " is damaged");
        if (finished) check_failure(call("classify {}", scratch.path()), 2, name + " is damaged");
      }
      fs::remove(scratch / name);
      check_failure(call("{} --out {}", request, scratch.path()), 2, name);
      scratch.write(name, sound);
    }
    check_finishes(scratch.path());
  }
}

TEST_CASE("merge takes all parts of one search, each once and finished") {
  const ScratchFolder scratch;
  const auto part = [&](int index) { return scratch / fmt::format("parts/{}", index); };
  const auto run_part = [&](int index) { return call("{} --audit --part {}/3 --out {}", request, index, part(index)); };
  const auto merge = [&](const std::string& more = "") {
    return call("merge {} {} --json --out {}", scratch / "parts", more, scratch / "all");
  };
  for (const int index : {1, 3}) {
    const Outcome outcome = run_part(index);
    CHECK(outcome.status == 0);
    CHECK(outcome.json()["complete"].text == "false");
  }
  check_failure(merge(), 2, "missing: 2");
  leave_unfinished(part(2), "--audit --part 2/3");
  check_failure(merge(), 2, "unfinished: 2");
  CHECK(contains(call("status {}", scratch / "parts").out, "unfinished: 2"));
  REQUIRE(run_part(2).status == 0);
  check_failure(merge(part(1)), 2, "twice");
  REQUIRE(call("enumerate -N 16 -k 9 --audit --part 2/3 --out {}", scratch / "other").status == 0);
  check_failure(merge(scratch / "other"), 2, "16 runs, not 20");
  REQUIRE(call("{} --audit --part 4/4 --out {}", request, scratch / "fourth").status == 0);
  check_failure(merge(scratch / "fourth"), 2, "N is the same");
  CHECK(!fs::exists(scratch / "all"));

  const Outcome merged = merge();
  CHECK(reported(merged) == counts);
  CHECK(merged.json()["audit_passed"].text == "true");
  CHECK(reported(merge()) == counts);
  CHECK(reported(call("{} --audit --out {}", request, scratch / "all")) == counts);
  check_each_class_once(scratch / "all", all_classes);

  restamp(part(1), [](Store& run) { run.checkpoint.state->tally[9].labelled_by_parents += 1; });
  check_failure(merge(), 1, "audit failed at 9");
  restamp(part(1), [](Store& run) { run.checkpoint.state->checksum += 1; });
  check_failure(merge(), 1, "did not see the same arrays");
  restamp(part(1), other_nauty);
  check_failure(merge(), 2, "another build");
  for (const std::string wrong : {"0/3", "4/3", "3", "1/0", "a/b", "1/100001"}) {
    check_failure(call("{} --part {}", request, wrong), 2, "I/N");
  }
}

// Never make these files anew: they stand for the runs that users have on their disks.
TEST_CASE("runs of the first format stay open to every build") {
  const ScratchFolder scratch;
  fs::copy(project_file("tests/data/runs/format-1"), scratch.path(), fs::copy_options::recursive);
  const Counts mixed{{3, 4}, {4, 12}, {5, 10}, {6, 8}, {7, 3}, {8, 3}};
  for (const bool restamped : {false, true}) {
    CHECK(reported(call("enumerate -N 18 -s 3^7,2 --audit --json --out {}", scratch / "whole")) == mixed);
    check_each_class_once(scratch / "whole", 40);
    for (const Json json = call("analyze {} --json", scratch / "whole").json();
         const Json& array : json["arrays"].items) {
      CHECK(array["strength"].integer() >= 2);
    }
    CHECK(reported(call("merge {} --json", scratch / "parts")) ==
          Counts{{3, 1}, {4, 2}, {5, 4}, {6, 13}, {7, 21}, {8, 6}, {9, 2}, {10, 1}, {11, 0}});
    CHECK(call("enumerate -N 20 --min-j --part 2/2 --out {}", scratch / "parts/2").status == 0);
    for (const std::string folder : {"whole", "parts/1", "parts/2"}) {
      if (!restamped) restamp(scratch / folder, [](Store& run) { other_nauty(run), run.manifest.deletion_rule = 0; });
    }
  }
}

TEST_CASE("--estimate stores nothing, and never passes for an answer") {
  const ScratchFolder scratch;
  const Json json = call("{} --estimate --out {}", request, scratch / "run").json();
  CHECK(json["complete"].text == "false");
  CHECK(json["estimate"]["results"][2]["classes"].integer() == 11);
  CHECK(!fs::exists(scratch / "run"));
  REQUIRE(call("{} --out {}", request, scratch / "run").status == 0);
  const auto bytes = static_cast<long>(Store::read(scratch / "run").bytes());
  CHECK(json["estimate"]["disk_bytes"].integer() > bytes / 3);
  CHECK(json["estimate"]["disk_bytes"].integer() < bytes * 3);
}

TEST_CASE("an estimate that is stopped gives what it has") {
  const Outcome outcome = call("enumerate -N 128 -k 30 --estimate --time-limit 0.2 --json");
  check_failure(outcome, 3, "the estimate is incomplete");
  const Json estimate = outcome.json()["estimate"];
  CHECK(estimate["rounds"].integer() == 0);
  CHECK(estimate["sampled_columns"].integer() < 30);
  CHECK(std::ssize(estimate["results"].items) == estimate["sampled_columns"].integer() - 2);
  CHECK(contains(call("enumerate -N 128 -k 30 --estimate --time-limit 0.1").out, "perhaps by far"));
}

TEST_CASE("a stored list that is known to have gaps is not taken for a complete one") {
  const ScratchFolder scratch;
  REQUIRE(call("enumerate -N 16 -k 6 --keep best --out {}", scratch / "best").status == 0);
  check_failure(call("enumerate --from {} -k 7 -t 2", scratch / "best/k6.classes"), 2, "only the best");
  REQUIRE(call("enumerate -N 16 -k 6 --part 1/2 --out {}", scratch / "part").status == 0);
  check_failure(call("enumerate --from {} -k 7 -t 2", scratch / "part/k6.classes"), 2, "merge the parts");
  REQUIRE(call("enumerate -N 16 -k 5 -t 3 --out {}", scratch / "strong").status == 0);
  CHECK(contains(call("enumerate --from {} -k 6 -t 2", scratch / "strong/k5.classes").err, "classes of strength 3"));
  CHECK_FALSE(contains(call("enumerate --from {} -k 6 -t 3", scratch / "strong/k5.classes").err, "warning"));

  REQUIRE(call("convert {} {}", scratch / "best/k6.classes", scratch / "gaps.oa").status == 0);
  REQUIRE(call("enumerate --from {} -k 7 -t 2 --audit --out {}", scratch / "gaps.oa", scratch / "failed").status == 1);
  check_failure(call("classify {}", scratch / "failed"), 1, "audit of this run failed");
}
