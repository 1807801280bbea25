#include <chrono>

#include "cli/constraint_options.hpp"
#include "cli/enumeration_report.hpp"
#include "cli/interrupt.hpp"
#include "cli/options.hpp"
#include "cli/report.hpp"
#include "cli/terminal.hpp"
#include "oa/error.hpp"
#include "search/enumeration.hpp"

namespace oasolve::cli {
namespace {

constexpr Option audit{.name = "--audit",
                       .help = "Count the labelled arrays in two ways, and fail if the counts differ"};

std::string progress_text(const Progress& progress, double seconds) {
  std::string text = fmt::format("{} classes in {}", with_commas(progress.classes), duration_text(seconds));
  if (progress.done < 1e-9) return text;
  return text + fmt::format("; {:.3g}% done, roughly {} left", 100 * progress.done,
                            duration_text(seconds * (1 - progress.done) / progress.done));
}

/// Rethrows anything but a lack of memory, after which the counts so far are still worth printing.
std::string why_incomplete(const EnumerationResult& result, const Interrupt& interrupt) {
  try {
    if (result.failure) std::rethrow_exception(result.failure);
  } catch (const std::bad_alloc&) {
    return "out of memory";
  }
  return fmt::format("stopped by {}", interrupt.cause());
}

Status run_enumerate(const Arguments& arguments, const Registry& registry) {
  const Family family = read_series(arguments);
  const EnumerationRequest request{family, read_constraints(arguments, family, registry), read_route(arguments),
                                   arguments.has(audit), read_threads(arguments)};
  const Interrupt interrupt(arguments.seconds(option::time_limit));
  ProgressLine line;
  EnumerationHooks hooks;
  if (ProgressLine::wanted()) {
    hooks.on_tick = [&line, started = std::chrono::steady_clock::now()](const LiveEnumeration& live) {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
      line.show(progress_text(live.progress(), elapsed.count()));
    };
  }
  EnumerationResult result = enumerate(request, initial_state(request), interrupt.stop(), hooks);
  line.clear();

  EnumerationReport report(family, request.constraints);
  report.complete = result.state.complete() && !result.failure;
  report.audit = request.audit;
  report.why_incomplete = why_incomplete(result, interrupt);
  report.tally = std::move(result.state.tally);
  if (arguments.has(option::json)) {
    JsonWriter json = begin_report("enumerate");
    report.write_request(json);
    report.write_results(json.end_object(), arguments);
    print_report(json);
  } else {
    fmt::print("{}", report.text(arguments));
  }
  return report.conclude();
}

}  // namespace

Command enumerate_command() {
  return {"enumerate",
          "Count the isomorphism classes for each number of columns, and find the best",
          "  oasolve enumerate -N 20                 all two-level arrays with 20 runs\n"
          "  oasolve enumerate -N 28 --min-j         only those with minimal J\n"
          "  oasolve enumerate -N 20 --min-j --bound A4=13.75 --at 10\n"
          "  oasolve enumerate -N 24 -s 3,2^5 --audit --show-arrays",
          {option::runs.as_required(), option::levels, option::strength, option::columns, option::min_j, option::bound,
           option::at, audit, option::show_arrays, option::stats, option::json, option::time_limit, option::threads,
           option::symmetry, option::reuse, option::orthogonality},
          run_enumerate};
}

}  // namespace oasolve::cli
