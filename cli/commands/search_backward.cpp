#include <algorithm>

#include <fmt/format.h>

#include "cli/framework/commands.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/options.hpp"
#include "cli/text/heuristic_run.hpp"
#include "oa/construct/hadamard/hadamard.hpp"
#include "oa/construct/nearest.hpp"
#include "oasolve/error.hpp"
#include "search/heuristics/backward/backward.hpp"

namespace oasolve::cli::search_backward_command {
namespace {

/// The arrays of --from, with what they have in common.
struct Inputs {
  std::vector<Array> arrays;
  int runs = 0;
  int max_columns = 0;
};

/// The array whose size and strength are those of all that the record stands for.
Array stand_in(const ArrayRecord& record) {
  return record.hadamard && is_hadamard(record.array) ? Hadamard(record.array).saturated() : record.array;
}

Inputs read_inputs(const Arguments& arguments, const Projections& wanted) {
  Inputs inputs;
  if (arguments.has(option::runs)) inputs.runs = arguments.integer(option::runs, 2, most_solver_runs);
  ArrayInput(arguments, option::from, HadamardAs::matrix).for_each([&](ArrayRecord&& record) {
    const int runs = record.array.runs();
    if (runs > most_solver_runs || record.array.columns() > most_solver_columns) {
      refuse("{} has {} runs and {} columns; the search takes up to {} and {}", record.origin(), runs,
             record.array.columns(), most_solver_runs, most_solver_columns);
    }
    if (inputs.runs != 0 && runs != inputs.runs) {
      refuse("{} has {} runs, not {}; search one number of runs at a time", record.origin(), runs, inputs.runs);
    }
    const Array array = stand_in(record);
    if (const int found = strength(array); found < wanted.strength) {
      refuse("{} is no orthogonal array of strength {}: its strength is {} ({})", record.origin(), wanted.strength,
             found,
             found > 0 ? fmt::format("try -t {}", found)
                       : "'oasolve analyze' names the columns that fail, and --select leaves them out");
    }
    inputs.runs = runs;
    inputs.max_columns = std::max(inputs.max_columns, columns_supplied(array, wanted.levels));
    inputs.arrays.push_back(std::move(record.array));
  });
  if (inputs.arrays.empty()) refuse("the files of --from hold no array; give others, or the runs (-N) instead");
  return inputs;
}

Projections read_projections(const Arguments& arguments) {
  Projections wanted;
  if (!arguments.has(option::from)) {
    if (!arguments.has(option::runs)) refuse("give the arrays to search (--from FILE), or their runs (-N)");
    wanted = Projections::of(read_family(arguments));
  } else {
    wanted.strength = arguments.integer(option::strength, 1, most_solver_columns);
    wanted.min_columns = wanted.strength + 1;
    if (arguments.has(option::levels)) wanted.levels = parse_levels(arguments.text(option::levels));
    if (wanted.levels.size() == 1) wanted.levels.resize(most_solver_columns, int{wanted.levels[0]});
  }
  if (arguments.has(option::columns)) {
    wanted.min_columns = wanted.max_columns = arguments.integer(option::columns, wanted.strength, most_solver_columns);
  }
  return wanted;
}

Status search(const Arguments& arguments, const Registry& /*registry*/) {
  HeuristicRun run(arguments);
  const Projections wanted = read_projections(arguments);
  JsonWriter report = begin_report("search backward");
  std::optional<Sources> sources;
  Inputs inputs;
  if (arguments.has(option::from)) {
    inputs = read_inputs(arguments, wanted);
    sources.emplace(std::move(inputs.arrays));
    report.field("from", arguments.texts(option::from));
  } else {
    const Family family = read_family(arguments);
    sources.emplace(family);
    inputs = {{}, family.runs, sources->widest_at_hand(wanted.levels)};
    if (inputs.max_columns == 0) {
      const std::string nearest = nearest_that_work(family.runs, most_solver_runs, [&](int runs) {
        return Sources(Family{runs, family.strength, family.levels}).widest_at_hand(wanted.levels) > 0;
      });
      refuse("no construction here gives {} runs with these levels{}; give arrays of your own, or search forward",
             family.runs, nearest.empty() ? "" : fmt::format(" (try {} runs)", nearest));
    }
  }
  if (inputs.max_columns < wanted.min_columns) {
    refuse("no array to search has {} columns{}; the most is {} (lower -k, or search forward)", wanted.min_columns,
           wanted.levels.empty() ? "" : " with these levels", inputs.max_columns);
  }
  report.field("runs", inputs.runs).field("strength", wanted.strength);
  if (!wanted.levels.empty()) report.field("levels", arguments.text(option::levels));
  if (arguments.has(option::columns)) report.field("columns", wanted.max_columns);
  return run.run(report, wanted.strength,
                 [&](const Effort& effort, Records& records) { search_backward(*sources, wanted, effort, records); });
}

}  // namespace

Command command() {
  return {.name = "search backward",
          .summary = "Look for the best columns of large arrays, from files or from constructions",
          .examples =
              "  oasolve search backward -N 28 -k 20 -o best.csv\n"
              "  oasolve search backward --from had24.txt --time-limit 20\n"
              "  oasolve search backward --from L36.csv -s 3^4,2^3 --starts 1000",
          .options = with_input_options(
              with_search_options({option::from, option::runs, option::levels, option::strength, option::columns})),
          .run = search};
}

}  // namespace oasolve::cli::search_backward_command
