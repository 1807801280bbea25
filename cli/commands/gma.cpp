#include <chrono>
#include <ctime>

#include "cli/framework/commands.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/gma_request.hpp"
#include "cli/options/long_run.hpp"
#include "cli/options/options.hpp"
#include "cli/options/run_options.hpp"
#include "cli/text/estimate_report.hpp"
#include "cli/text/gma_report.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/api/version.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli::gma_command {
namespace {

/// Shows the best array so far while an enumeration runs, and says once how to end a long one.
class Watch {
 public:
  Watch(const Knowledge& knowledge, bool limited) : knowledge_(knowledge), advised_(limited) {}

  void operator()(const EnumerationProgress& progress) {
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
    if (seconds > 10 && !std::exchange(advised_, true)) {
      note("this proof may take very long; Ctrl-C or --time-limit gives the best array so far");
    }
    if (!ProgressLine::wanted()) return;
    const GmaAnswer known = knowledge_.answer();
    line_.show(fmt::format("{}; roughly {:.3g}% done after {}",
                           known.array ? pattern_text(known.pattern, knowledge_.family().runs, 3) : "no array yet",
                           100 * progress.done, duration_text(seconds)));
  }

 private:
  const Knowledge& knowledge_;
  bool advised_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  ProgressLine line_;
};

ProofPlan plan_for(const std::string& folder, Prover& prover, const Stop& stop) {
  try {
    return ProofPlan::for_folder(folder, prover, stop);
  } catch (const Stopped&) {
    note("nothing was stored, since no plan had been chosen yet; --at-most gives one at once");
    throw;
  }
}

/// True if the whole run, or its part, is finished.
bool prove_by_plan(Prover& prover, Part part, double checkpoint_seconds, const Arguments& arguments, const Stop& stop,
                   Watch& watch) {
  const std::string folder = arguments.has(option::out) ? arguments.text(option::out) : "";
  refuse_if_in_parts(folder);
  const ProofPlan plan = plan_for(folder, prover, stop);
  std::optional<StoreWriter> writer;
  if (arguments.has(option::out)) writer.emplace(folder, plan.manifest(prover, version()).for_part(part));
  if (writer && writer->store().finished()) {
    learn(plan, writer->store().tally(), part.whole(), prover);
    return true;
  }
  if (writer) warn_if_unguarded(*writer);
  if (writer && writer->store().checkpoint.state) note("going on with the proof in {}", folder);
  const EnumerationResult result =
      follow(plan, prover, part, writer ? &*writer : nullptr, checkpoint_seconds, stop, std::ref(watch));
  const bool finished = result.state.complete() && !result.failure;
  learn(plan, result.state.tally, finished && part.whole(), prover);
  if (result.failure) std::rethrow_exception(result.failure);
  if (writer && !finished) note("the work is saved in {}; the same command goes on from there", folder);
  return finished;
}

Status estimate_proof(const GmaRequest& request, const Arguments& arguments, const Registry& registry) {
  const Stop never;
  Prover prover(request, read_solver(arguments, registry), never);
  const ProofPlan plan = ProofPlan::for_folder("", prover, never);
  if (plan.route != ProofRoute::enumeration) {
    refuse("this proof needs no enumeration, and takes seconds; leave out --estimate");
  }
  const EnumerationRequest search = plan.search(prover).request();
  return print_estimate("gma", {search, {search.problem.family().root()}, plan.manifest(prover, version())}, arguments);
}

Status run_gma(const Arguments& arguments, const Registry& registry) {
  const GmaRequest request = read_gma_request(arguments);
  if (arguments.has(option::estimate)) return estimate_proof(request, arguments, registry);
  const Part part = read_part(arguments);
  const double checkpoint_seconds = read_checkpoint_seconds(arguments);
  ArrayOutput output(arguments);
  const Interrupt interrupt(arguments.seconds(option::time_limit));
  Prover prover(request, read_solver(arguments, registry), interrupt.stop());

  bool finished = false;
  const std::string why_open = why_ended(interrupt, [&] {
    Watch watch(prover.knowledge(), arguments.has(option::time_limit) || arguments.has(option::out));
    if (arguments.has(option::out) || !part.whole()) {
      finished = prove_by_plan(prover, part, checkpoint_seconds, arguments, interrupt.stop(), watch);
    } else {
      prover.prove(std::ref(watch));
    }
  });
  if (!prover.knowledge().settled() && part.whole()) {
    prover.add_what_is_quick();
    if (why_open.empty()) prover.count_classes();
  }

  GmaAnswer answer = prover.knowledge().answer();
  if (!part.whole()) answer = {.array = answer.array, .pattern = answer.pattern};
  GmaReport report(request.family, std::move(answer));
  report.why_open = !why_open.empty() ? why_open
                    : request.at_most ? "no array is within --at-most"
                                      : "the route that was asked for does not settle it";
  report.seconds = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  if (finished && !part.whole()) report.finished_part = part;
  report.print("gma", arguments, !output.wanted(), output.to_standard_output() ? stderr : stdout);
  if (const std::optional<Array>& array = report.answer().array) {
    output.add(*array);
    output.commit();
  } else if (output.wanted()) {
    note("no array was written");
  }
  return report.conclude();
}

}  // namespace

Command command() {
  using namespace option;
  return {"gma", "Find the array of generalized minimum aberration, and prove it best",
          "  oasolve gma -N 28 -k 15                  from the catalog, with its proof\n"
          "  oasolve gma -N 24 -k 14 --no-catalog     found and proved afresh\n"
          "  oasolve gma -N 36 -s 3^3,2^4 --time-limit 60 -o best.csv\n"
          "  oasolve gma -N 28 -k 16 --out proof28    survives any kill: run it again to go on",
          with_input_options({runs.as_required(),
                              columns,
                              levels,
                              option::strength,
                              no_catalog,
                              from,
                              route,
                              at_most,
                              json,
                              option::output,
                              format,
                              time_limit,
                              out,
                              checkpoint_seconds,
                              option::part,
                              option::estimate,
                              seed,
                              threads,
                              symmetry,
                              reuse}),
          run_gma};
}

}  // namespace oasolve::cli::gma_command
