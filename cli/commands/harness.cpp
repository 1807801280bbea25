#include "oasolve/api/harness.hpp"

#include "cli/framework/commands.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli::harness_command {
namespace {

constexpr Option walks{.name = "--walks", .value = "COUNT", .help = "Arrays to grow at random", .fallback = "6"};

std::string result_text(const HarnessAnswer::Result& result) {
  const HarnessReport& report = result.report;
  if (report.fault) return "FAULT in " + *report.fault;
  return fmt::format("{}: no fault in {} parents{}{}; {} columns accepted, {} rejected; {} early prunings",
                     result.constraint, report.parents, report.complete ? "" : " so far",
                     report.sampled_parents > 0 ? fmt::format(", {} of them sampled", report.sampled_parents) : "",
                     with_commas(report.accepted), with_commas(report.rejected), with_commas(report.early_prunings));
}

Status run(const Arguments& arguments, const Registry& registry) {
  const HarnessRequest request{read_size(arguments), read_constraint_options(arguments), read_solver_options(arguments),
                               arguments.integer(walks, 1, 1'000'000), read_seed(arguments)};
  CommandControl control(arguments, registry);
  const HarnessAnswer answer = run_harness(request, control);
  control.clear_progress();
  bool fault = false;
  for (const HarnessAnswer::Result& result : answer.results) {
    fault |= result.report.fault.has_value();
    if (!arguments.has(option::json)) fmt::print("{}\n", result_text(result));
  }
  if (arguments.has(option::json)) fmt::print("{}\n", to_json(answer));
  if (answer.ending.early()) note("{}; the test is incomplete", control.why(answer.ending));
  if (fault) return Status::check_failed;
  return answer.ending.early() ? Status::incomplete : Status::answered;
}

}  // namespace

Command command() {
  return {
      "harness",
      "Test propagators and branchers against the definitions of their constraints, on small arrays",
      "  oasolve harness -N 16 -k 7 --constraint max-j3=8\n"
      "  oasolve harness -N 9 -s 3 --brancher random --walks 30\n"
      "  oasolve harness -N 12 -s 3,2^4 --bound A3=2 --at 5   also as a proof uses the bound",
      {option::runs.as_required(), option::levels, option::strength, option::columns, option::bound, option::at,
       option::constraint, option::propagator, option::brancher, walks, option::seed, option::time_limit, option::json},
      run};
}

}  // namespace oasolve::cli::harness_command
