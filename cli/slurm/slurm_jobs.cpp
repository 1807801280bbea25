#include "cli/slurm/slurm_jobs.hpp"

#include <fstream>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/slurm/child_process.hpp"
#include "oa/io/files/replaced_file.hpp"
#include "oa/io/reading/reading.hpp"
#include "oa/text/comma_list.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "search/store/merge.hpp"

namespace oasolve::cli {
namespace {

namespace fs = std::filesystem;

/// Unless a cluster allows more, this is the highest index in a job array.
constexpr int max_tasks = 1000;
constexpr int default_max_jobs = 10'000;

// Signals go to the script's own process, so that must become the solver. A requeued job would cut its log.
// No path stands in a directive, where a % or a space would have a meaning.
constexpr std::string_view array_script = R"(#!/bin/bash
#SBATCH --requeue
#SBATCH --signal=B:TERM@30
#SBATCH --open-mode=append
{log}
part=$(({offset} + SLURM_ARRAY_TASK_ID))
cd {start} || exit 2
exec {command} --part "$part/{count}" --out {parts}/"$part"{threads}
)";

constexpr std::string_view merge_script = R"(#!/bin/bash
#SBATCH --requeue
#SBATCH --open-mode=append
{}
exec {}
)";

constexpr std::string_view granted_threads = R"( --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}")";

/// After a failed task, "afterok" would wait for ever. This way the merge says in its log which parts are unfinished.
constexpr std::string_view after_option = "--dependency=afterany";

/// The lines that send a job's output to a file of that name in the folder; %a in the name is the task's index.
std::string log_lines(const fs::path& folder, std::string name) {
  if (folder.native().find_first_of("%\\") == std::string::npos) return fmt::format("#SBATCH --output={}", name);
  // Slurm would take the path of the folder for a pattern too.
  if (const std::size_t task = name.find("%a"); task != std::string::npos) {
    name = fmt::format("{}$SLURM_ARRAY_TASK_ID{}", name.substr(0, task), name.substr(task + 2));
  }
  return fmt::format("#SBATCH --output=/dev/null\nexec >>\"{}\" 2>&1", name);
}

}  // namespace

SlurmJobs::SlurmJobs(Request request)
    : request_(std::move(request)),
      prefix_(fmt::format("oasolve-{:08x}-", checksum_of(request_.files.folder.native()))) {}

std::string SlurmJobs::array_name(int offset) const {
  return fmt::format("parts-{}-{}-of-{}", offset + 1, std::min(offset + max_tasks, request_.parts), request_.parts);
}

std::vector<SlurmJobs::Job> SlurmJobs::arrays(const std::vector<int>& parts) const {
  std::map<int, std::vector<int>> tasks_by_offset;
  for (const int part : parts) {
    tasks_by_offset[(part - 1) / max_tasks * max_tasks].push_back((part - 1) % max_tasks + 1);
  }
  std::vector<Job> jobs;
  jobs.reserve(tasks_by_offset.size());
  for (const auto& [offset, tasks] : tasks_by_offset) {
    const std::string log = offset == 0 ? "part-%a.log" : fmt::format("part-{}+%a.log", offset);
    const std::string script =
        fmt::format(array_script, fmt::arg("log", log_lines(request_.files.jobs(), log)), fmt::arg("offset", offset),
                    fmt::arg("start", shell_word(fs::current_path().native())),
                    fmt::arg("command", shell_word(request_.program) + " " + shell_line(request_.command)),
                    fmt::arg("count", request_.parts), fmt::arg("parts", shell_word(request_.files.parts().native())),
                    fmt::arg("threads", request_.threads_given ? "" : granted_threads));
    const std::string limit = request_.at_once > 0 ? fmt::format("%{}", request_.at_once) : "";
    jobs.push_back({array_name(offset), script, {fmt::format("--array={}{}", ranges_text(tasks), limit)}});
  }
  return jobs;
}

SlurmJobs::Job SlurmJobs::merge() const {
  const std::string folder = request_.files.folder;
  return {"merge",
          fmt::format(merge_script, log_lines(request_.files.jobs(), "merge.log"),
                      shell_line({request_.program, "merge", folder, "--out", folder})),
          {}};
}

std::vector<std::string> SlurmJobs::sbatch_words(const Job& job) const {
  std::vector<std::string> words{"sbatch"};
  words.insert(words.end(), request_.sbatch_options.begin(), request_.sbatch_options.end());
  // Of two values for one option, the later counts.
  if (!cluster_.empty()) words.push_back("--clusters=" + cluster_);
  words.insert(words.end(),
               {"--parsable", "--job-name=" + prefix_ + job.name, "--chdir=" + request_.files.jobs().native()});
  words.insert(words.end(), job.options.begin(), job.options.end());
  return words;
}

std::string SlurmJobs::submit(const Job& job) {
  std::vector<std::string> words = sbatch_words(job);
  fs::create_directories(request_.files.jobs());
  words.push_back(request_.files.jobs() / (job.name + ".sh"));
  replace_file(words.back(), job.script);
  const std::string answer = output_of(words);
  std::string number = answer.substr(0, answer.find_first_of(";\n"));
  if (!io::whole_number(number)) refuse("sbatch gave no job number, but {}", io::excerpt(answer));
  if (const std::size_t at = number.size() + 1; answer[at - 1] == ';') {
    cluster_ = answer.substr(at, answer.find('\n') - at);
    replace_file(request_.files.jobs() / "cluster", cluster_ + '\n');
  }
  return number;
}

/// The empty name stands for the local cluster.
std::vector<std::string> SlurmJobs::possible_clusters() const {
  std::vector<std::string> lists{""};
  if (const char* const named = std::getenv("SBATCH_CLUSTERS")) lists.emplace_back(named);
  for (const std::string& option : request_.sbatch_options) {
    if (option.starts_with("-M")) lists.push_back(option.substr(2));
    if (option.starts_with("--clusters=") || option.starts_with("--cluster=")) {
      lists.push_back(option.substr(option.find('=') + 1));
    }
  }
  std::ifstream(request_.files.jobs() / "cluster") >> lists.emplace_back();
  std::vector<std::string> clusters;
  for (const std::string& list : lists) {
    for (const std::string_view name : io::comma_list(list)) {
      if (std::find(clusters.begin(), clusters.end(), name) == clusters.end()) clusters.emplace_back(name);
    }
  }
  return clusters;
}

int SlurmJobs::max_jobs() const {
  if (!find_program("scontrol")) return default_max_jobs;
  std::vector<std::string> words{"scontrol", "show", "config"};
  const std::string cluster = cluster_.empty() ? possible_clusters().back() : cluster_;
  if (!cluster.empty() && cluster != "all") words.insert(words.begin() + 1, "--clusters=" + cluster);
  const std::string config = output_of(words);
  const std::size_t sign = config.find('=', config.find("MaxJobCount"));
  return sign == std::string::npos ? default_max_jobs : std::atoi(config.c_str() + sign + 1);
}

SlurmJobs::Queue SlurmJobs::queue() {
  Queue queue;
  for (const std::string& cluster : possible_clusters()) add_queued(cluster, queue);
  return queue;
}

void SlurmJobs::add_queued(const std::string& cluster, Queue& queue) {
  std::map<std::string, int> offsets;
  for (int offset = 0; offset < request_.parts; offset += max_tasks) offsets[prefix_ + array_name(offset)] = offset;
  std::vector<std::string> words{"squeue", "--me", "--all", "--noheader", "--array", "--format=%F %K %T %j"};
  if (!cluster.empty()) words.push_back("--clusters=" + cluster);
  std::istringstream lines(output_of(words, "SQUEUE_"));  // The user's own filters could hide our jobs.
  for (std::string line; std::getline(lines, line);) {
    std::string job;
    std::string task;
    std::string state;
    std::string name;
    std::istringstream(line) >> job >> task >> state >> name;
    if (!name.starts_with(prefix_) || state == "COMPLETING") continue;
    cluster_ = cluster;
    if (name == prefix_ + merge().name) {
      queue.merge = true;
    } else if (offsets.contains(name)) {
      queue.parts[offsets[name] + static_cast<int>(io::whole_number(task).value_or(0))] = job;
    } else {
      refuse("job {} works on this folder with another number of parts; give that number, or cancel the job", job);
    }
  }
}

std::vector<std::string> SlurmJobs::submit_parts(const std::vector<int>& parts) {
  std::vector<std::string> numbers;
  for (const Job& job : arrays(parts)) numbers.push_back(submit(job));
  return numbers;
}

std::string SlurmJobs::submit_merge(const std::vector<std::string>& after) {
  Job job = merge();
  if (!after.empty()) {
    job.options.push_back(fmt::format("{}:{}", after_option, fmt::join(std::set(after.begin(), after.end()), ":")));
  }
  return submit(job);
}

std::string SlurmJobs::as_script(const std::vector<int>& parts) const {
  std::string text =
      fmt::format("#!/bin/bash\nset -e\nmkdir -p {}\nafter=\n", shell_word(request_.files.jobs().native()));
  for (const Job& job : arrays(parts)) {
    text +=
        fmt::format("\njob=$({} <<'END'\n{}END\n)\nafter+=:${{job%%;*}}\n", shell_line(sbatch_words(job)), job.script);
  }
  const std::string dependency = parts.empty() ? "" : fmt::format(" \"{}$after\"", after_option);
  return text + fmt::format("\n{}{} <<'END'\n{}END\n", shell_line(sbatch_words(merge())), dependency, merge().script);
}

}  // namespace oasolve::cli
