#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/enumerate/plan.hpp"
#include "api/gma/stored_proof.hpp"
#include "cli/framework/commands.hpp"
#include "cli/framework/parser.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/enumerate_request.hpp"
#include "cli/options/gma_request.hpp"
#include "cli/options/options.hpp"
#include "cli/options/store_options.hpp"
#include "cli/slurm/child_process.hpp"
#include "cli/slurm/slurm_jobs.hpp"
#include "oasolve/error.hpp"
#include "optimum/evidence/evidence.hpp"
#include "optimum/plan.hpp"
#include "search/store/merge.hpp"

namespace oasolve::cli::slurm_command {
namespace {

namespace fs = std::filesystem;

constexpr Option parts{.name = "--parts", .value = "N", .help = "Tasks to share the search among", .required = true};
constexpr Option out{.name = option::out.name,
                     .value = "DIR",
                     .help = "A folder that all nodes see, for the parts, the logs and the merged run",
                     .required = true};
constexpr Option sbatch{.name = "--sbatch",
                        .value = "OPTION",
                        .help = "One option for sbatch, such as --sbatch=--time=8:00:00; may be repeated",
                        .repeatable = true};
constexpr Option at_once{
    .name = "--at-once", .value = "COUNT", .help = "The most tasks of a job array to run together"};
constexpr Option print{.name = "--print", .help = "Print a script that submits the jobs, and do nothing"};
constexpr Option job_command{.name = "COMMAND",
                             .help = "After --: the command, such as enumerate -N 36 --min-j",
                             .required = true,
                             .repeatable = true};

/// Reads the command as each task will, so that a mistake shows now and not in a hundred logs.
Arguments parse_command(const std::vector<std::string>& words) {
  if (words.empty() || (words[0] != "enumerate" && words[0] != "gma")) {
    refuse("only enumerate and gma run in parts; write one of them after --");
  }
  std::vector<const char*> argv{"oasolve"};
  for (const std::string& word : words) argv.push_back(word.c_str());
  const std::vector<Command> commands = all_commands();
  const auto invocation = parse(static_cast<int>(argv.size()), argv.data(), commands);
  if (!invocation) refuse("nothing was submitted");
  const Arguments& arguments = invocation->arguments;
  for (const Option& own :
       {option::out, option::part, option::output, option::format, option::estimate, option::certificate}) {
    if (arguments.has(own)) refuse("{} has no place in the command of a job; leave it out", own.name);
  }
  const std::vector<std::string> lists = arguments.texts(option::from);
  if (std::count(lists.begin(), lists.end(), "-") > 0) refuse("a job has no standard input; give --from a file");
  for (const Option& time : {option::checkpoint_seconds, option::time_limit}) std::ignore = arguments.seconds(time);
  return arguments;
}

/// Chooses the plan here, once, and adds it to the command, so that no task can choose another.
Manifest plan_proof(std::vector<std::string>& words, const Arguments& inner, const std::string& folder,
                    const Call& call) {
  Manifest manifest = plan_stored_proof(read_gma_request(inner), folder, call);
  const ProofPlan plan = ProofPlan::of(manifest).value();
  if (plan.route == ProofRoute::enumeration && !inner.has(option::at_most)) {
    words.push_back(fmt::format("{}={}", option::at_most.name, entries_text(plan.at_most)));
  } else if (!inner.has(option::route)) {
    words.push_back(fmt::format("{}={}", option::route.name, route_name(plan.route)));
  }
  return manifest;
}

std::vector<std::string> read_sbatch_options(const Arguments& arguments) {
  std::vector<std::string> options = arguments.texts(sbatch);
  for (const std::string& text : options) {
    if (!text.starts_with('-') || text == "-" || text == "--") {
      refuse("--sbatch takes an option with its value in one word, such as --sbatch=--time=8:00:00; not '{}'", text);
    }
    for (const std::string_view ours : {"--array", "-a", "--wrap", "--dependency", "-d"}) {
      if (text.starts_with(ours)) refuse("sbatch's {} would undo the order of the jobs; leave it out", ours);
    }
  }
  return options;
}

void submit(SlurmJobs& jobs, const Manifest& manifest, const SlurmJobs::Request& request, const Call& call) {
  const Submission done = submit_unfinished(jobs, request.files, manifest, request.parts, call);
  if (!done.new_parts.empty()) {
    fmt::print("Submitted parts {} as job {}.\n", ranges_text(done.new_parts), fmt::join(done.new_jobs, " and "));
  }
  if (!done.queued_parts.empty()) fmt::print("Parts {} are in the queue already.\n", ranges_text(done.queued_parts));
  if (done.postponed_parts > 0) {
    fmt::print("{} parts and the merge are not submitted yet. Run this command again as the queue empties.\n",
               done.postponed_parts);
  }
  if (done.merge_after) fmt::print("Submitted the merge as job {}.\n", jobs.submit_merge(*done.merge_after));
  fmt::print("For the progress and the answer: oasolve status {}\n", shell_word(request.files.folder.native()));
}

Status run_slurm(const Arguments& arguments, const Registry& registry) {
  std::vector<std::string> words = arguments.texts(job_command);
  if (fs::path(words[0]).filename() == "oasolve") words.erase(words.begin());
  Arguments inner = parse_command(words);
  if (arguments.text(out).empty()) refuse("the name of the folder is empty");
  const Control control{.threads = read_threads(inner), .registry = &registry, .on_note = print_note};
  const Call call(control);
  const bool proof = words[0] == "gma";
  const Manifest manifest = proof ? plan_proof(words, inner, arguments.text(out), call)
                                  : plan_enumeration(read_enumerate_request(inner), call).manifest;
  const std::optional<std::string> program = find_program(arguments.program);
  if (!program) refuse("cannot find the file of '{}' for the jobs; start it by its path", arguments.program);
  const SlurmJobs::Request request{
      .files = {(fs::weakly_canonical(fs::absolute(arguments.text(out))) / "").parent_path()},
      .program = *program,
      .parts = arguments.integer(parts, 1, Part::max_count),
      .command = words,
      .threads_given = inner.has(option::threads),
      .sbatch_options = read_sbatch_options(arguments),
      .at_once = arguments.given_integer(at_once, 1, Part::max_count).value_or(0)};
  SlurmJobs jobs(request);

  if (finished_in(request.files.folder, manifest)) {
    note("the run is finished, so there is nothing to submit");
    if (arguments.has(print)) return Status::answered;
    inner.add(option::out, request.files.folder);
    return (proof ? gma_command::command() : enumerate_command::command()).run(inner, registry);
  }
  if (arguments.has(print)) {
    fmt::print("{}", jobs.as_script(unfinished_parts(request.files.parts(), manifest, request.parts)));
  } else if (find_program("sbatch")) {
    submit(jobs, manifest, request, call);
  } else {
    refuse("there is no sbatch on the PATH; run this on the cluster, or add --print to see the scripts");
  }
  return Status::answered;
}

}  // namespace

Command command() {
  return {"slurm",
          "Run an enumeration or a proof on a Slurm cluster; run it again to submit what is unfinished",
          "  oasolve slurm --parts 100 --out run36 -- enumerate -N 36 --min-j --keep best\n"
          "  oasolve slurm --parts 20 --out run24 --sbatch=--time=1:00:00 --sbatch=-c8 -- enumerate -N 24",
          {parts, out, sbatch, at_once, print, job_command},
          run_slurm};
}

}  // namespace oasolve::cli::slurm_command
