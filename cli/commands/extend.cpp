#include "oasolve/api/extend.hpp"

#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/enumerate_request.hpp"
#include "cli/options/options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "oa/io/formats/formats.hpp"
#include "oa/text/gwp_text.hpp"

namespace oasolve::cli::extend_command {
namespace {

constexpr Option new_levels{
    .name = "--new-levels", .value = "S", .help = "Levels of the new columns (default: those of the last column)"};
constexpr Option first{.name = "--first", .help = "Find one array only, with the given columns and run order kept"};
constexpr Option keep{.name = "--keep", .value = "WHICH", .help = "The classes to write: all, as by default, or best"};

std::string witness_text(const ExtendAnswer& answer) {
  const ClassCount& found = answer.counts.results.front();
  if (!answer.counts.complete) return "INCOMPLETE: no array has been found, and none has been ruled out.\n";
  if (found.classes == 0) return fmt::format("No input extends to {} columns.\n", found.columns);
  return fmt::format("{} extends to {} columns; GWP from A1: {}\n{}", answer.origin, found.columns,
                     gwp_text(found.best_pattern, found.best_array.runs()), rows_text(found.best_array));
}

Status run_extend(const Arguments& arguments, const Registry& registry) {
  const Size size = read_size(arguments);
  const ExtendRequest request{.source = read_source(arguments),
                              .columns = size.columns,
                              .strength = size.strength,
                              .new_levels = arguments.given_integer(new_levels, 2, most_levels).value_or(0),
                              .first = arguments.has(first),
                              .constraints = read_constraint_options(arguments),
                              .solver = read_solver_options(arguments),
                              .output = read_target(arguments),
                              .stats = arguments.has(option::stats),
                              .criterion = arguments.text(option::criterion),
                              .keep = arguments.text(keep)};
  CommandControl control(arguments, registry);
  const ExtendAnswer answer = extend(request, control);
  control.clear_progress();
  const std::string why = control.why(answer.counts.ending);
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else {
    fmt::print(
        to_standard_output(request.output) ? stderr : stdout, "{}",
        answer.first ? witness_text(answer) : enumeration_text(answer.counts, arguments.has(option::show_arrays), why));
  }
  return conclude_enumeration(answer.counts, why);
}

}  // namespace

Command command() {
  using namespace option;
  return {"extend", "Find the classes with more columns that contain a given array, or one such array",
          "  oasolve extend design.csv -k 9                 count the classes\n"
          "  oasolve extend best.oa -k 9 -o next.oa         write them too\n"
          "  oasolve extend design.csv -k 19 --first        one array that keeps the given columns\n"
          "  oasolve extend best.oa -k 9 --criterion gwp,pic --keep best -o next.oa\n"
          "  oasolve extend l18.txt -k 8 --new-levels 2",
          with_input_options(joined({{files, columns, option::strength, new_levels, first},
                                     constraint_options(),
                                     {criterion, keep, output, format, show_arrays, stats, json, time_limit, threads},
                                     solver_options()})),
          run_extend};
}

}  // namespace oasolve::cli::extend_command
