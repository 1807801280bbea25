// These tests put scripts in the place of sbatch and squeue. slurm_cluster has the real ones.

#include <filesystem>

#include <fmt/format.h>

#include "cli/slurm/child_process.hpp"
#include "tests/support/reports.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

/// Notes its arguments, and runs the job at once unless the file `hold` exists.
constexpr std::string_view mock_sbatch = R"(#!/bin/bash
PATH=/usr/bin:/bin
here=${0%/*}
printf '%s\n' "$*" >>"$here/calls"
if [[ ${*: -1} == -* ]]; then script=$(cat); else script=$(cat "${*: -1}"); fi
tasks=1
for word; do [[ $word != --array=* ]] || tasks=${word#*=}; done
for range in ${tasks//,/ }; do
  for task in $([[ -e $here/hold ]] || seq "${range%-*}" "${range#*-}"); do
    SLURM_ARRAY_TASK_ID=$task bash -c "$script" >/dev/null 2>&1
  done
done
echo "$(wc -l <"$here/calls");cluster"
)";

class MockCluster {
 public:
  MockCluster() {
    for (const std::string& path :
         {bin_.write("sbatch", mock_sbatch), bin_.write("squeue", "#!/bin/sh\n/bin/cat \"${0%/*}/queue\"\n")}) {
      std::filesystem::permissions(path, std::filesystem::perms::owner_all);
    }
    set("queue", "");
    set("calls", "");
  }

  void set(std::string_view file, std::string_view content) const { bin_.write(file, content); }
  [[nodiscard]] std::string calls() const { return read_file(bin_ / "calls"); }
  [[nodiscard]] std::string setup() const { return fmt::format("PATH={0}; cd {0}", bin_.path()); }
  [[nodiscard]] std::string operator/(std::string_view name) const { return bin_ / name; }

  [[nodiscard]] Outcome slurm(const std::string& folder, std::string_view line) const {
    std::vector<std::string> all = words(line);
    all.insert(all.begin(), {"slurm", "--out", folder});
    return Program(all, {}, setup()).wait();
  }

 private:
  ScratchFolder bin_;
};

const Counts twelve_runs{{3, 2}, {4, 1}, {5, 2}, {6, 2}};
const std::string odd_name = "it's \"$(touch oops)\" `touch oops`; 5%a\\\nEND\n#SBATCH é";

}  // namespace

TEST_CASE("the jobs merge to the answer, and names stay text") {
  const MockCluster cluster;
  const std::string line = "--parts 3 --sbatch=--time=5 --sbatch -pshort -- enumerate -N 12 -k 6 --json";
  SUBCASE("submitted") { CHECK(cluster.slurm(odd_name, line).status == 0); }
  SUBCASE("printed") {
    const Outcome printed = cluster.slurm(odd_name, "--print " + line);
    CHECK(cluster.calls().empty());
    CHECK(!std::filesystem::exists(cluster / odd_name));
    cli::output_of({"/bin/bash", "-c", fmt::format("{}; PATH=$PATH:/usr/bin:/bin\n{}", cluster.setup(), printed.out)});
  }
  const std::string calls = cluster.calls();
  CHECK(contains(calls, "--time=5 -pshort"));
  CHECK(contains(calls, "--array=1-3"));
  CHECK(contains(calls, "--dependency=afterany:"));
  CHECK(reported(cluster.slurm(odd_name, line)) == twelve_runs);
  CHECK(cluster.calls() == calls);
  CHECK(!std::filesystem::exists(cluster / "oops"));
}

TEST_CASE("the plan of a proof is chosen once, and every task is told it") {
  const MockCluster cluster;
  const std::string line = "--parts 3 -- gma -N 20 -k 9 --no-catalog --json";
  CHECK(cluster.slurm("run", line).status == 0);
  CHECK(contains(read_file(cluster / "run/slurm/parts-1-3-of-3.sh"), "--at-most=0,0,"));
  const Json merged = cluster.slurm("run", line).json();
  const Json whole = call("gma -N 20 -k 9 --no-catalog --json").json();
  CHECK(merged["status"].text == "proved");
  CHECK(merged["scaled_gwp"] == whole["scaled_gwp"]);
  CHECK(merged["classes"] == whole["classes"]);
}

TEST_CASE("only what is neither finished nor queued is submitted") {
  const MockCluster cluster;
  cluster.set("hold", "");
  const std::string line = "--parts 1002 --at-once 9 -- oasolve enumerate -N 12 -k 6";
  CHECK(contains(cluster.slurm("run", line).out, "parts 1-1002 as job 1 and 2"));
  const std::string calls = cluster.calls();
  CHECK(contains(calls, "--array=1-1000%9"));
  CHECK(contains(calls, "--array=1-2%9"));
  CHECK(contains(calls, "afterany:1:2"));
  CHECK(contains(read_file(cluster / "run/slurm/parts-1001-1002-of-1002.sh"), "part=$((1000 + SLURM_ARRAY_TASK_ID))"));

  REQUIRE(run_oasolve(words("enumerate -N 12 -k 6 --part 2/1002 --out " + cluster / "run/parts/2")).status == 0);
  const std::string name = calls.substr(calls.find("oasolve-", calls.find("--job-name")), 17);
  cluster.set("queue", fmt::format("2 1 RUNNING {}parts-1001-1002-of-1002\n7 4 PENDING other job\n", name));
  CHECK(contains(cluster.slurm("run", line).out, "Submitted parts 1,3-1000,1002 as"));
  CHECK(contains(cluster.calls(), "afterany:2:4:5"));

  check_failure(cluster.slurm("run", "--parts 5 -- enumerate -N 12 -k 6"), 2, "another number of parts");
  cluster.set("queue", "");
  check_failure(cluster.slurm("run", "--parts 5 -- enumerate -N 12 -k 6"), 2, "part 2/1002, not part 2/5");
  check_failure(cluster.slurm("run", "--parts 1002 -- enumerate -N 16 -k 6"), 2, "12 runs, not 16");
  check_failure(run_oasolve(words("enumerate -N 12 -k 6 --out " + cluster / "run")), 2, "in parts");
}

TEST_CASE("queued parts are seen on another cluster, and through the user's filters") {
  const MockCluster cluster;
  cluster.set("hold", "");
  cluster.set("squeue", "#!/bin/bash\n[[ $SQUEUE_STATES || $* != *--clusters=$(<seen) ]] || /bin/cat queue\n");
  const auto slurm = [&](const std::string& options) {
    const std::string line = fmt::format("slurm --out run --parts 2 {} -- enumerate -N 12", options);
    return Program(words(line), {}, cluster.setup() + "; export SQUEUE_STATES=failed").wait().out;
  };
  cluster.set("seen", "cluster");
  CHECK(contains(slurm("--sbatch=--clusters=far,cluster"), "Submitted parts 1-2"));
  const std::string calls = cluster.calls();
  CHECK(contains(calls.substr(calls.find('\n')), "--clusters=cluster"));  // The merge follows the parts.
  const std::string name = calls.substr(calls.find("oasolve-", calls.find("--job-name")), 17);
  cluster.set("queue", fmt::format("CLUSTER: x\n1 1 RUNNING {0}parts-1-2-of-2\n1 2 PENDING {0}parts-1-2-of-2\n"
                                   "2 N/A PENDING {0}merge\n",
                                   name));
  CHECK(contains(slurm("--at-once 1"), "Parts 1-2 are in the queue already"));
  std::filesystem::remove(cluster / "run/slurm/cluster");
  cluster.set("seen", "far");
  for (const std::string option : {"--sbatch=--clusters=far,cluster", "--sbatch=-Mfar"}) {
    CHECK(contains(slurm(option), "Parts 1-2 are in the queue already"));
  }
  CHECK(cluster.calls() == calls);
}

TEST_CASE("more parts than the cluster holds jobs are submitted in turns") {
  const MockCluster cluster;
  SUBCASE("by the default of Slurm") {
    cluster.set("hold", "");
    const Outcome outcome = cluster.slurm("run", "--parts 12000 -- enumerate -N 12 -k 6");
    CHECK(contains(outcome.out, "Submitted parts 1-5000 as"));
    CHECK(contains(outcome.err, "10000 jobs (MaxJobCount)"));
    CHECK(!contains(cluster.calls(), "merge"));
  }
  SUBCASE("by the cluster's own limit") {
    cluster.set("scontrol", "#!/bin/sh\necho 'MaxArraySize = 1001'; echo 'MaxJobCount     = 4'\n");
    std::filesystem::permissions(cluster / "scontrol", std::filesystem::perms::owner_all);
    const std::string line = "--parts 5 -- enumerate -N 12 -k 6 --json";
    CHECK(contains(cluster.slurm("run", line).out, "3 parts and the merge are not submitted yet"));
    CHECK(contains(cluster.slurm("run", line).out, "Submitted parts 3-5 as"));
    CHECK(reported(cluster.slurm("run", line)) == twelve_runs);
  }
}

TEST_CASE("a mistake is refused before anything is submitted") {
  const MockCluster cluster;
  const std::pair<std::string, std::string> cases[] = {{"-- enumerate -N 30", "30"},
                                                       {"-- enumerate -N 12 --part 1/2", "--part has no place"},
                                                       {"-- enumerate -N 12 --checkpoint-seconds x", "seconds"},
                                                       {"-- analyze file", "only enumerate"},
                                                       {"--sbatch=--array=1 -- enumerate -N 12", "--array"},
                                                       {"--sbatch=script -- enumerate -N 12", "one word"}};
  for (const auto& [line, message] : cases) check_failure(cluster.slurm("run", "--parts 2 " + line), 2, message);
  CHECK(cluster.calls().empty());
  CHECK(!std::filesystem::exists(cluster / "run"));

  cluster.set("sbatch", "#!/bin/sh\necho no such partition >&2; exit 1\n");
  check_failure(cluster.slurm("run", "--parts 2 -- enumerate -N 12"), 2, "no such partition");
  std::filesystem::remove(cluster / "sbatch");
  check_failure(cluster.slurm("run", "--parts 2 -- enumerate -N 12"), 2, "--print");
}
