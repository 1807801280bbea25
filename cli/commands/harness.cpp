#include "oasolve/harness.hpp"

#include "cli/framework/commands.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli::harness_command {
namespace {

constexpr Option walks{.name = "--walks", .value = "COUNT", .help = "Arrays to grow at random", .fallback = "6"};

/// True if it has no fault.
bool passes(const Family& family, const Constraint& constraint, const HarnessOptions& options) {
  const HarnessReport report = test_constraint(family, constraint, options);
  if (report.fault) {
    fmt::print("FAULT in {}\n", *report.fault);
    return false;
  }
  fmt::print("{}: no fault in {} parents; {} columns accepted, {} rejected; {} early prunings\n", constraint.name(),
             report.parents, with_commas(report.accepted), with_commas(report.rejected),
             with_commas(report.early_prunings));
  if (report.accepted == 0 || (report.rejected == 0 && constraint.name() != "orthogonality")) {
    note("warning: {} {} no column here, so that shows little; try another size or value", constraint.name(),
         report.accepted == 0 ? "accepts" : "rejects");
  }
  return true;
}

Status run_harness(const Arguments& arguments, const Registry& registry) {
  const Family family = read_series(arguments);
  const HarnessOptions options{.seed = read_seed(arguments), .walks = arguments.integer(walks, 1, 1'000'000)};
  bool all = true;
  for (const auto& constraint : read_problem(arguments, family, registry).constraints()) {
    all &= passes(family, *constraint, options);
  }
  return all ? Status::answered : Status::check_failed;
}

}  // namespace

Command command() {
  return {"harness",
          "Test propagators and branchers against the definitions of their constraints, on small arrays",
          "  oasolve harness -N 16 -k 7 --constraint max-j3=8\n"
          "  oasolve harness -N 9 -s 3 --brancher random --walks 30",
          {option::runs.as_required(), option::levels, option::strength, option::columns, option::constraint,
           option::propagator, option::brancher, walks, option::seed},
          run_harness};
}

}  // namespace oasolve::cli::harness_command
