#include <chrono>

#include "cli/array_input.hpp"
#include "cli/array_output.hpp"
#include "cli/constraint_options.hpp"
#include "cli/enumeration_report.hpp"
#include "cli/interrupt.hpp"
#include "cli/options.hpp"
#include "cli/report.hpp"
#include "cli/start_list.hpp"
#include "cli/terminal.hpp"
#include "oa/error.hpp"
#include "search/enumeration.hpp"
#include "search/runs/class_spool.hpp"
#include "search/runs/keep.hpp"

namespace oasolve::cli {
namespace {

constexpr Option audit{.name = "--audit",
                       .help = "Count the labelled arrays in two ways, and fail if the counts differ"};
constexpr Option keep{.name = "--keep",
                      .value = "WHICH",
                      .help = "The classes to write: all, best, or numbers of columns such as 7,9-11"};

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
  ArrayOutput output(arguments, OtherSizes::beside);
  std::optional<StartList> list;
  if (arguments.has(option::from)) list.emplace(arguments);
  Arguments completed = arguments;
  if (list) list->complete(completed);
  if (!completed.has(option::runs)) refuse("--runs is required, such as -N 20; see 'oasolve enumerate --help'");
  const Family family = read_series(completed);
  const EnumerationRequest request{family, read_constraints(arguments, family, registry), read_route(arguments),
                                   arguments.has(audit), read_threads(arguments)};
  const std::vector<Array> starts = list ? list->classes(family, request.constraints) : std::vector{family.root()};
  EnumerationReport report(family, request.constraints);
  if (list) {
    report.first_columns = list->columns() + 1;
    report.assumption = fmt::format("This assumes that the list holds every class with {} columns; it gave {}.",
                                    list->columns(), with_commas(starts.size()));
  }
  if (arguments.has(keep) && !output.wanted()) refuse("--keep chooses the arrays that -o writes; add -o FILE");
  const Keep written = arguments.has(keep) ? Keep::parse(arguments.text(keep), report.first_columns, family.columns())
                       : arguments.has(option::columns) ? Keep{.columns = {family.columns()}}
                                                        : Keep{.all = true};

  std::optional<Interrupt> interrupt(std::in_place, arguments.seconds(option::time_limit));
  ProgressLine line;
  ClassSpool spool;
  EnumerationHooks hooks;
  if (output.wanted()) {
    hooks.on_brood = [&](int, const Array& parent, const Expander::Brood& brood, const Best& so_far) {
      spool.add(parent, written.candidates(parent, brood, so_far));
    };
  }
  if (ProgressLine::wanted()) {
    hooks.on_tick = [&line, started = std::chrono::steady_clock::now()](const LiveEnumeration& live) {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
      line.show(progress_text(live.progress(), elapsed.count()));
    };
  }
  EnumerationResult result = enumerate(request, initial_state(request, starts), interrupt->stop(), hooks);
  line.clear();

  report.complete = result.state.complete() && !result.failure;
  report.audit = request.audit;
  report.why_incomplete = why_incomplete(result, *interrupt);
  interrupt.reset();
  report.tally = std::move(result.state.tally);
  if (arguments.has(option::json)) {
    JsonWriter json = begin_report("enumerate");
    report.write_request(json);
    report.write_results(json.end_object(), arguments);
    print_report(json);
  } else {
    fmt::print(output.to_standard_output() ? stderr : stdout, "{}", report.text(arguments));
  }
  const Status status = report.conclude();
  if (status != Status::answered) {
    if (output.wanted()) note("no arrays were written");
    return status;
  }
  output.expect(family.runs, family.columns());
  spool.for_each([&](const Array& array) {
    if (written.wants(array, report.tally)) output.add(array);
  });
  output.commit();
  return status;
}

}  // namespace

Command enumerate_command() {
  return {"enumerate", "Count the isomorphism classes for each number of columns, and find the best",
          "  oasolve enumerate -N 20                 all two-level arrays with 20 runs\n"
          "  oasolve enumerate -N 28 --min-j         only those with minimal J\n"
          "  oasolve enumerate -N 20 --min-j --bound A4=13.75 --at 10\n"
          "  oasolve enumerate -N 24 -s 3,2^5 --audit --show-arrays\n"
          "  oasolve enumerate -N 20 -k 7 -o k7.oa    write the 474 classes\n"
          "  oasolve enumerate --from k7.oa          go on from a complete list",
          with_input_options({option::runs,        option::levels,   option::strength, option::columns,
                              option::min_j,       option::bound,    option::at,       audit,
                              option::show_arrays, option::stats,    option::json,     option::time_limit,
                              option::threads,     option::symmetry, option::reuse,    option::orthogonality,
                              option::from,        option::output,   option::format,   keep}),
          run_enumerate};
}

}  // namespace oasolve::cli
