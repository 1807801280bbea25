#include "oasolve/api/design.hpp"

#include <limits>

#include "cli/framework/commands.hpp"
#include "cli/framework/field_names.hpp"
#include "cli/html/page.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "cli/text/design_report.hpp"
#include "cli/text/resolution_text.hpp"
#include "design/factors/factors.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli::design_command {
namespace {

constexpr Option factor{.name = "--factor",
                        .value = "NAME=LEVELS...",
                        .help = "A factor with the labels of its levels: Speed=low,high",
                        .repeatable = true};
constexpr Option factors{.name = "--factors", .value = "FILE", .help = "A table of factors and their levels"};
constexpr Option factors_in{
    .name = "--factors-in", .value = "rows|columns", .help = "Where that table has its factors (default: guessed)"};
constexpr Option resolution{.name = "--resolution", .value = "R", .help = "III, IV, V, ...: the strength plus 1"};
constexpr Option nearly{.name = "--nearly", .help = "Balance each factor, and come as near to orthogonal as can be"};
constexpr Option uneven{.name = "--uneven", .help = "With --nearly: let the levels' counts differ by one run"};
constexpr Option residual{.name = "--min-residual-df",
                          .value = "D",
                          .help = "Degrees of freedom to leave for estimating the error",
                          .fallback = "0"};
constexpr Option blocks{.name = "--blocks", .value = "B", .help = "Blocks, orthogonal to the factors", .fallback = "1"};
constexpr Option replicates{.name = "--replicates", .value = "R", .help = "Times to make each run", .fallback = "1"};
constexpr Option center_points{.name = "--center-points",
                               .value = "C",
                               .help = "Runs halfway between the two levels of all factors, in each block",
                               .fallback = "0"};
constexpr Option seed{
    .name = option::seed.name, .value = option::seed.value, .help = "Seed of the run order (default: a new one)"};
constexpr Option standard_order{.name = "--standard-order", .help = "List the runs in standard order, not at random"};
constexpr Option search_time{.name = "--search-time",
                             .value = "SECONDS",
                             .help = "Search this long for a better array (default: about 2 CPU-seconds)"};
constexpr Option output{.name = option::output.name,
                        .letter = option::output.letter,
                        .value = option::output.value,
                        .help = "Write the sheet here, not to standard output"};

int read_resolution(const std::string& text) {
  for (int number = 2; number <= most_solver_columns; ++number) {
    if (io::whole_number(text) == number || io::lower_case(text) == io::lower_case(roman_numeral(number)))
      return number;
  }
  refuse("--resolution takes III, IV, V, ... or 3, 4, 5, ..., not '{}'", text);
}

DesignRequest read_request(const Arguments& arguments) {
  const auto count = [&](const Option& option) {
    return arguments.integer(option, 0, std::numeric_limits<int>::max());
  };
  DesignRequest request{.factors = arguments.text(factors),
                        .encoding = arguments.text(option::encoding),
                        .size = read_size(arguments, std::numeric_limits<int>::max()),
                        .nearly = arguments.has(nearly),
                        .uneven = arguments.has(uneven),
                        .min_residual_df = count(residual),
                        .blocks = count(blocks),
                        .replicates = count(replicates),
                        .center_points = count(center_points),
                        .standard_order = arguments.has(standard_order),
                        .no_catalog = arguments.has(option::no_catalog),
                        .output = read_target(arguments, arguments.has(option::json) ? "" : "-")};
  if (request.size.columns == 0 && !request.size.open_ended &&
      arguments.text(option::levels).find('^') != std::string::npos) {
    request.size.columns = static_cast<int>(request.size.levels.size());  // "3^1" is one column, unlike "3".
  }
  for (const std::string& text : arguments.texts(factor)) request.factor.push_back(parse_factor(text));
  if (arguments.has(factors_in)) {
    request.factors_in = arguments.text(factors_in) == "rows" ? FactorsIn::rows : FactorsIn::columns;
  }
  if (arguments.has(resolution)) request.resolution = read_resolution(arguments.text(resolution));
  if (arguments.has(seed)) request.seed = read_seed(arguments);
  if (arguments.has(search_time))
    request.search_time = arguments.text(search_time) == "0" ? 0 : arguments.seconds(search_time);
  request.criterion = arguments.text(option::criterion);
  return request;
}

Status run_design(const Arguments& arguments, const Registry& registry) {
  const DesignRequest request = read_request(arguments);
  const PageOutput page_output(arguments);
  CommandControl control(arguments, registry);
  // A search may use up the time limit, so the page gets most of the second that a command may take beyond it.
  const Stop page_stop(control.stop, control.time_limit ? std::optional(*control.time_limit + 0.8) : std::nullopt);
  std::string missing = "nothing is written";
  try {
    const DesignAnswer answer = make_design(request, control);
    control.clear_progress();
    if (arguments.has(option::json)) fmt::print("{}\n", to_json(answer));
    std::fflush(stdout);
    const std::vector<std::string> notes = design_notes(answer);
    for (const std::string& line : notes) print_note(line);
    missing = "the page is not written";
    if (page_output.wanted()) {
      page_output.write({"Run sheet", report_effects(record_of(answer.sheet), {.stop = &page_stop}), notes,
                         sheet_cells(answer.sheet)});
    }
    return Status::answered;
  } catch (const Stopped&) {
    note("{}; {}", control.why({control.stop->requested() ? Ending::Cause::stop : Ending::Cause::time_limit}), missing);
  } catch (const DesignNotFound& error) {
    print_note(with_option_names(error.what()));
  }
  return Status::incomplete;
}

}  // namespace

Command command() {
  return {.name = "design",
          .summary = "A run sheet for your factors, in the fewest runs",
          .examples =
              "  oasolve design -s 3^2,2^5\n"
              "  oasolve design --factor Speed=low,high --factor Temp=150,175,200 --factor Tool=A,B,C -o plan.csv\n"
              "  oasolve design --factors factors.csv --blocks 2 --report plan.html\n"
              "  oasolve design -k 9 --resolution V\n"
              "  oasolve design -s 2,2,3,3,4,5 --nearly -N 60",
          .options = {option::levels,
                      option::columns,
                      factor,
                      factors,
                      factors_in,
                      option::encoding,
                      option::runs,
                      option::strength,
                      resolution,
                      nearly,
                      uneven,
                      residual,
                      blocks,
                      replicates,
                      center_points,
                      seed,
                      standard_order,
                      option::no_catalog,
                      option::criterion,
                      search_time,
                      option::time_limit,
                      option::threads,
                      output,
                      option::format,
                      option::report,
                      option::json},
          .run = run_design};
}

}  // namespace oasolve::cli::design_command
