#include "oasolve/api/design.hpp"

#include <limits>

#include "cli/framework/commands.hpp"
#include "cli/framework/field_names.hpp"
#include "cli/html/sheet_pages.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "cli/options/sheet_options.hpp"
#include "cli/text/alias_text.hpp"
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
constexpr Option regular{.name = "--regular", .help = "A regular two-level fraction, with generators and alias chains"};
constexpr Option generators{
    .name = "--generators", .value = "LIST", .help = "The regular fraction to take: D=AB,E=AC", .repeatable = true};
constexpr Option clear{.name = "--clear",
                       .value = "LIST",
                       .help = "Interactions to keep clear in a regular fraction: A:B,A:C, or 'A:*' for all of A",
                       .repeatable = true};
constexpr Option hard_to_change{.name = "--hard-to-change",
                                .value = "FACTORS",
                                .help = "Factors that stay constant within each whole plot: A,B",
                                .repeatable = true};
constexpr Option whole_plots{.name = "--whole-plots",
                             .value = "W",
                             .help = "Whole plots in each replicate (default: the fewest that allow a test)"};
constexpr Option standard_order_column{.name = "--standard-order-column",
                                       .help = "Add the column StdOrder, with each run's place in standard order"};
constexpr Option search_time{.name = "--search-time",
                             .value = "SECONDS",
                             .help = "Search this long for a better array (default: about 2 CPU-seconds)"};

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
                        .standard_order = arguments.has(option::standard_order),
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
  if (arguments.has(option::order_seed)) request.seed = read_seed(arguments);
  if (arguments.has(search_time))
    request.search_time = arguments.text(search_time) == "0" ? 0 : arguments.seconds(search_time);
  request.criterion = arguments.text(option::criterion);
  request.regular = arguments.has(regular);
  request.generators = read_items(arguments, generators);
  request.clear = read_items(arguments, clear);
  request.hard_to_change = read_items(arguments, hard_to_change);
  request.whole_plots = arguments.given_integer(whole_plots, 2, most_levels).value_or(0);
  request.response = arguments.texts(option::response);
  request.standard_order_column = arguments.has(standard_order_column);
  request.output_separator = read_output_separator(arguments);
  request.decimal_comma = arguments.has(option::decimal_comma);
  request.report = arguments.has(option::report);
  return request;
}

Status run_design(const Arguments& arguments, const Registry& registry) {
  const DesignRequest request = read_request(arguments);
  const PageOutput page_output(arguments);
  CommandControl control(arguments, registry);
  const auto why_stopped = [&] {
    return control.why({control.stop->requested() ? Ending::Cause::stop : Ending::Cause::time_limit});
  };
  try {
    const DesignAnswer answer = make_design(request, control);
    control.clear_progress();
    if (arguments.has(option::json)) fmt::print("{}\n", to_json(answer));
    std::fflush(stdout);
    for (const std::string& line : design_notes(answer)) print_note(line);
    print_aliases_and_model(answer.aliases, names_of(answer.sheet.factors), answer.model);
    if (answer.report) page_output.write(design_page(answer));
    if (answer.report || !request.report) return Status::answered;
    note("{}; the page is not written", why_stopped());
  } catch (const Stopped&) {
    note("{}; nothing is written", why_stopped());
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
              "  oasolve design -k 6 --clear A:B,A:C\n"
              "  oasolve design -k 5 --hard-to-change A --whole-plots 4 --response Yield\n"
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
                      regular,
                      generators,
                      clear,
                      hard_to_change,
                      whole_plots,
                      blocks,
                      replicates,
                      center_points,
                      option::order_seed,
                      option::standard_order,
                      standard_order_column,
                      option::response,
                      option::output_separator,
                      option::decimal_comma,
                      option::no_catalog,
                      option::criterion,
                      search_time,
                      option::time_limit,
                      option::threads,
                      option::sheet_output,
                      option::format,
                      option::report,
                      option::json},
          .run = run_design};
}

}  // namespace oasolve::cli::design_command
