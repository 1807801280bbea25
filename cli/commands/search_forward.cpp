#include "cli/framework/commands.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cli/text/heuristic_run.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve::cli::search_forward_command {
namespace {

constexpr Option growth{.name = "--growth",
                        .value = "beam|plain",
                        .help = "Regrow good arrays by beam search, or add one random column at a time",
                        .fallback = "beam"};

Status search(const Arguments& arguments, const Registry& registry) {
  const Family family = read_series(arguments);
  const Problem problem = read_problem(arguments, family, registry);
  HeuristicRun run(arguments);
  JsonWriter report = begin_report("search forward");
  report.field("runs", family.runs).field("strength", family.strength).field("levels", arguments.text(option::levels));
  if (!family.open_ended) report.field("columns", family.columns());
  report.field("constraints", constraint_texts(arguments)).field("growth", arguments.text(growth));
  return run.run(report, family.strength, [&](const Effort& effort, Records& records) {
    search_forward(problem, effort, records, arguments.text(growth) == "plain" ? Growth::plain : Growth::beam);
  });
}

}  // namespace

Command command() {
  return {.name = "search forward",
          .summary = "Grow good arrays column by column, for each column count up to -k",
          .examples =
              "  oasolve search forward -N 36 --min-j --time-limit 40\n"
              "  oasolve search forward -N 48 -t 3 -k 14 -o best.oa\n"
              "  oasolve search forward -N 36 -s 3^3,2^6 --starts 20 --seed 7",
          .options = with_search_options({option::runs.as_required(), option::levels, option::strength, option::columns,
                                          option::min_j, option::bound, option::at, option::constraint,
                                          option::orthogonality, growth}),
          .run = search};
}

}  // namespace oasolve::cli::search_forward_command
