#include <chrono>

#include "cli/framework/commands.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/class_output.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/enumeration_plan.hpp"
#include "cli/options/long_run.hpp"
#include "cli/options/options.hpp"
#include "cli/options/run_options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "cli/text/estimate_report.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "search/store/stored_enumeration.hpp"

namespace oasolve::cli::enumerate_command {
namespace {

/// `done_before` is the fraction that earlier starts of a stored run did.
std::string progress_text(const EnumerationProgress& progress, double done_before, double seconds) {
  std::string text = fmt::format("{} classes after {}", with_commas(progress.classes), duration_text(seconds));
  if (progress.done - done_before < 1e-9) return text;
  return text + fmt::format("; {:.3g}% done, roughly {} left", 100 * progress.done,
                            duration_text(seconds * (1 - progress.done) / (progress.done - done_before)));
}

/// A run that is there goes on keeping what it has kept, if that is all that is asked for now.
Manifest manifest_for(const std::string& folder, Manifest manifest, const ClassOutput& output,
                      const Arguments& arguments) {
  const StoreFiles files{folder};
  if (!files.hold_a_store()) return manifest;
  refuse_if_in_parts(folder);
  const Store run = Store::read(folder);
  if (!(arguments.has(option::keep) || output.file().wanted()) || run.manifest.keep.covers(output.keep())) {
    manifest.keep = run.manifest.keep;
  }
  return manifest;
}

/// Searches until the end or a stop, into the folder if there is one.
EnumerationReport search(const EnumerationPlan& plan, StoreWriter* writer, EnumerationHooks hooks,
                         const Interrupt& interrupt, double checkpoint_seconds) {
  const std::optional<EnumerationState> saved = writer != nullptr ? writer->store().checkpoint.state : std::nullopt;
  EnumerationState start = saved ? *saved : initial_state(plan.request, plan.starts, plan.manifest.part);
  ProgressLine line;
  if (ProgressLine::wanted()) {
    hooks.on_tick = [&line, before = start.done(),
                     started = std::chrono::steady_clock::now()](const LiveEnumeration& live) {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
      line.show(progress_text(live.progress(), before, elapsed.count()));
    };
  }
  EnumerationResult result = writer != nullptr ? enumerate_stored(plan.request, std::move(start), *writer,
                                                                  checkpoint_seconds, interrupt.stop(), hooks)
                                               : enumerate(plan.request, std::move(start), interrupt.stop(), hooks);
  EnumerationReport report(plan.manifest);
  report.why_incomplete = why_ended(interrupt, [&] {
    if (result.failure) std::rethrow_exception(result.failure);
  });
  report.take(std::move(result.state.tally), result.state.complete() && !result.failure);
  return report;
}

EnumerationReport search_unstored(const EnumerationPlan& plan, ClassOutput& output, const Arguments& arguments) {
  const double checkpoint_seconds = read_checkpoint_seconds(arguments);
  if (arguments.has(option::keep) && !output.file().wanted()) refuse("--keep needs a place; add --out DIR or -o FILE");
  EnumerationHooks hooks;
  output.listen_to(hooks);
  return search(plan, nullptr, hooks, Interrupt(arguments.seconds(option::time_limit)), checkpoint_seconds);
}

EnumerationReport search_stored(const EnumerationPlan& plan, ClassOutput& output, const Arguments& arguments) {
  const std::string folder = arguments.text(option::out);
  const double checkpoint_seconds = read_checkpoint_seconds(arguments);
  std::optional<Interrupt> interrupt(std::in_place, arguments.seconds(option::time_limit));
  StoreWriter writer(folder, manifest_for(folder, plan.manifest, output, arguments));
  warn_if_unguarded(writer);
  const Store& run = writer.store();
  const std::uint64_t resumed = run.classes();

  EnumerationReport report(run.manifest);
  if (run.finished()) {
    report.take(run.tally(), true);
  } else {
    if (run.checkpoint.state) note("going on from the {} in {}", counted(resumed, "class", "classes"), folder);
    report = search(plan, &writer, {}, *interrupt, checkpoint_seconds);
  }
  interrupt.reset();
  report.resumed_classes = resumed;
  if (!run.finished()) {
    note("{} classes are saved in {}; the same command goes on from there", with_commas(run.classes()), folder);
  }
  if (report.complete) output.take_from(run);
  return report;
}

Status run_enumerate(const Arguments& arguments, const Registry& registry) {
  const EnumerationPlan plan = read_plan(arguments, registry);
  if (arguments.has(option::estimate)) return print_estimate("enumerate", plan, arguments);
  ClassOutput output(arguments, plan.manifest);
  const EnumerationReport report =
      arguments.has(option::out) ? search_stored(plan, output, arguments) : search_unstored(plan, output, arguments);
  report.print("enumerate", arguments, output.file().to_standard_output() ? stderr : stdout);
  const Status status = report.conclude();
  if (status == Status::answered) {
    output.commit(report.tally);
  } else if (output.file().wanted()) {
    note("no arrays were written");
  }
  return status;
}

}  // namespace

Command command() {
  using namespace option;
  return {"enumerate", "Count the isomorphism classes for each number of columns, and find the best",
          "  oasolve enumerate -N 20                   all two-level arrays with 20 runs\n"
          "  oasolve enumerate -N 28 --min-j           only those with minimal J\n"
          "  oasolve enumerate -N 20 --min-j --bound A4=13.75 --at 10\n"
          "  oasolve enumerate -N 24 -k 8 --constraint max-j3=8 --constraint min-distance=2\n"
          "  oasolve enumerate -N 24 -s 3,2^5 --audit --show-arrays\n"
          "  oasolve enumerate -N 20 -k 7 -o k7.oa     write the 474 classes\n"
          "  oasolve enumerate --from k7.oa            go on from a complete list\n"
          "  oasolve enumerate -N 28 -k 8 --estimate   what would it take?\n"
          "  oasolve enumerate -N 24 --out run24       survives any kill: run it again to go on",
          with_input_options({runs,
                              levels,
                              option::strength,
                              columns,
                              least_columns,
                              min_j,
                              bound,
                              at,
                              constraint,
                              from,
                              audit,
                              show_arrays,
                              stats,
                              json,
                              output,
                              format,
                              keep,
                              out,
                              checkpoint_seconds,
                              part,
                              option::estimate,
                              seed,
                              time_limit,
                              threads,
                              symmetry,
                              reuse,
                              orthogonality,
                              propagator,
                              brancher}),
          run_enumerate};
}

}  // namespace oasolve::cli::enumerate_command
