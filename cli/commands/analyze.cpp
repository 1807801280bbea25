#include <filesystem>
#include <limits>

#include "cli/framework/commands.hpp"
#include "cli/html/page.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "cli/text/analysis/listing.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli::analyze_command {
namespace {

constexpr Option sort{.name = "--sort",
                      .value = "KEYS",
                      .help =
                          "Best first by one or more of gwp, an entry such as A4, word-types, strength, resolution, j, "
                          "distances, repeats, group, rank, d-efficiency, ds-efficiency, a-efficiency, pec, pic, runs "
                          "and columns"};
constexpr Option pareto{
    .name = "--pareto", .value = "KEYS", .help = "List only the arrays that no other beats on all these keys"};
constexpr Option tally{.name = "--tally", .help = "Count the arrays with each pattern, or each value of the keys"};
constexpr Option reverse{.name = "--reverse", .help = "Worst first"};
constexpr Option top{.name = "--top", .value = "M", .help = "Keep the first M arrays, by gwp unless --sort is given"};
constexpr Option figures{
    .name = "--figures",
    .value = "LIST",
    .help = "Costly figures to wait for, and no others: resolution,j,model,group,capacity,word-types; all; none"};
constexpr Option j_orders{
    .name = "--j-orders", .value = "COUNT", .help = "Orders of J to count, after the strength", .fallback = "2"};
constexpr Option projection_columns{
    .name = "--projection-columns", .value = "K", .help = "Give PEC and PIC, for projections onto up to K columns"};
constexpr Option csv{.name = "--csv", .help = "Print the figures as CSV, a line for each array"};
constexpr Option latex{.name = "--latex", .help = "Print the figures as a LaTeX table"};

AnalyzeRequest read_request(const Arguments& arguments) {
  AnalyzeRequest request{.source = read_source(arguments),
                         .reverse = arguments.has(reverse),
                         .j_orders = arguments.integer(j_orders, 1, max_file_columns),
                         .output = read_target(arguments),
                         .report = arguments.has(option::report),
                         .tally = arguments.has(tally),
                         .projection_columns = arguments.given_integer(projection_columns, 1, max_file_columns)};
  if (arguments.has(pareto)) request.pareto = arguments.text(pareto);
  if (arguments.has(sort)) request.sort = arguments.text(sort);
  if (arguments.has(top)) request.top = arguments.long_integer(top, 1, std::numeric_limits<std::int64_t>::max());
  if (arguments.has(figures)) set_figures(request, arguments.text(figures));
  request.compact = !arguments.has(option::json) && !request.try_others;
  request.output_only = to_standard_output(request.output);
  return request;
}

Page page_of(EffectsReport report, bool one_of_many) {
  std::string title = std::filesystem::path(report.record.file).filename();
  if (one_of_many) {
    title += fmt::format(", array {}", report.record.number);
    note("the page shows the first array listed ({}); --sort picks another", report.record.origin());
  }
  return {std::move(title), std::move(report)};
}

Status run_analyze(const Arguments& arguments, const Registry& registry) {
  for (const auto& [one, other] : {std::pair{csv, option::json}, {csv, latex}, {latex, option::json}}) {
    if (arguments.has(one) && arguments.has(other)) refuse("{} and {} are two outputs; keep one", one.name, other.name);
  }
  AnalyzeRequest request = read_request(arguments);
  const PageOutput page_output(arguments);
  CommandControl control(arguments, registry);
  const std::unique_ptr<Listing> listing = arguments.has(option::json) ? json_listing()
                                           : arguments.has(csv)        ? csv_listing()
                                           : arguments.has(latex)      ? latex_listing()
                                                                       : text_listing();
  request.visit = [&](const AnalyzeAnswer& so_far, const ArrayFigures& whole) {
    control.clear_progress();
    listing->add(so_far, whole);
  };
  request.on_partial = std::bind_front(&Listing::preview, listing.get());

  AnalyzeAnswer answer = analyze(request, control);
  control.clear_progress();
  if (!request.output_only) listing->finish(answer);
  if (answer.ending.early()) {
    note("{}; the answer is incomplete{}", control.why(answer.ending),
         request.output.given() || request.report ? ", and nothing is written" : "");
    return Status::incomplete;
  }
  if (answer.report) page_output.write(page_of(std::move(*answer.report), answer.arrays_read > 1));
  return Status::answered;
}

}  // namespace

Command command() {
  return {.name = "analyze",
          .summary = "Say what arrays are: strength, word length pattern, resolution and more",
          .examples =
              "  oasolve analyze trial.csv --select N,P,K\n"
              "  oasolve analyze trial.csv --report trial.html\n"
              "  oasolve analyze list.oa --csv > figures.csv\n"
              "  oasolve analyze list.oa --sort gwp,d-efficiency --top 10 --latex\n"
              "  oasolve analyze list.oa --pareto A3,A4,pec\n"
              "  oasolve analyze list.oa --tally\n"
              "  oasolve analyze list.oa --sort gwp --top 24 -o best.oa",
          .options = with_input_options({option::files, sort, pareto, tally, reverse, top, figures, j_orders,
                                         projection_columns, csv, latex, option::output, option::format, option::report,
                                         option::time_limit, option::json}),
          .run = run_analyze};
}

}  // namespace oasolve::cli::analyze_command
