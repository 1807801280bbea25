#include "oasolve/api/search.hpp"

#include <limits>

#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cli/text/table.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli::search_command {
namespace {

constexpr Option growth{.name = "--growth",
                        .value = "beam|plain",
                        .help = "Regrow good arrays by beam search, or add one random column at a time",
                        .fallback = "beam"};
constexpr Option starts{.name = "--starts", .value = "COUNT", .help = "Stop after this many starts"};
constexpr Option time_limit{.name = option::time_limit.name,
                            .value = option::time_limit.value,
                            .help = "Stop after this long (default: 10, or never if --starts is given)"};

/// A search's own options, then those of its limits and its output.
std::vector<Option> with_search_options(std::vector<Option> options) {
  options.insert(options.end(),
                 {time_limit, starts, option::seed, option::threads, option::output, option::format, option::json});
  return options;
}

void print_table(const SearchAnswer& answer) {
  const int first = answer.request.size.strength.value_or(2) + 1;
  const int last = first + 3;
  std::vector<Table::Heading> headings{{"columns"}};
  for (int order = first; order <= last; ++order) headings.push_back({fmt::format("A{}", order)});
  headings.push_back({"start"});
  Table table(headings);
  for (const auto& [array, pattern, start] : answer.results) {
    std::vector<std::string> row{std::to_string(array.columns())};
    for (int order = first; order <= last; ++order) {
      row.push_back(order <= array.columns() ? gwp_entry_text(pattern[order - 1], array.runs()) : "");
    }
    row.push_back(std::to_string(start + 1));
    table.add(std::move(row));
  }
  fmt::print("{}{}\n", table.text(),
             answer.met_lower_bound ? "This pattern meets a lower bound: no array has less aberration."
                                    : "These are the best arrays that the search met; better ones may exist.");
}

/// Adds the options that every search has to the request, runs the search, and prints its answer.
template <typename Request>
Status run(SearchAnswer (*search)(const Request&, const Control&), Request request, const Arguments& arguments,
           const Registry& registry) {
  request.size = read_size(arguments);
  if (arguments.has(starts))
    request.starts = arguments.long_integer(starts, 1, std::numeric_limits<std::int64_t>::max());
  request.seed = read_seed(arguments);
  request.output = read_target(arguments);
  CommandControl control(arguments, registry);
  const SearchAnswer answer = search(request, control);
  control.clear_progress();
  const Ending& ending = answer.ending;
  note("{} in {}{}", counted(answer.starts, "start"), duration_text(answer.seconds),
       ending.early() ? "; " + control.why(ending) : "");
  if (answer.results.empty()) {
    note("no array was found, which does not show that there is none{}",
         request.output.given() ? "; nothing is written" : "");
  }
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (!answer.results.empty() && !to_standard_output(request.output)) {
    print_table(answer);
  }
  return ending.early() && ending.cause != Ending::Cause::time_limit ? Status::incomplete : Status::answered;
}

Status forward(const Arguments& arguments, const Registry& registry) {
  return run<SearchForwardRequest>(search_forward,
                                   {.constraints = read_constraint_options(arguments),
                                    .solver = read_solver_options(arguments),
                                    .growth = arguments.text(growth) == "plain" ? Growth::plain : Growth::beam},
                                   arguments, registry);
}

Status backward(const Arguments& arguments, const Registry& registry) {
  return run<SearchBackwardRequest>(search_backward, {.from = read_source(arguments, option::from, HadamardAs::matrix)},
                                    arguments, registry);
}

Status exchange(const Arguments& arguments, const Registry& registry) {
  return run<SearchExchangeRequest>(search_exchange,
                                    {.from = read_source(arguments, option::from),
                                     .no_catalog = arguments.has(option::no_catalog),
                                     .criterion = arguments.text(option::criterion)},
                                    arguments, registry);
}

}  // namespace

std::vector<Command> commands() {
  return {{"search", "Look for good arrays where enumeration is too slow, without proof", "", {}},
          {.name = "search backward",
           .summary = "Look for the best columns of large arrays, from files or from constructions",
           .examples = "  oasolve search backward -N 28 -k 20 -o best.csv\n"
                       "  oasolve search backward --from had24.txt --time-limit 20\n"
                       "  oasolve search backward --from L36.csv -s 3^4,2^3 --starts 1000",
           .options = with_input_options(
               with_search_options({option::from, option::runs, option::levels, option::strength, option::columns})),
           .run = backward},
          {.name = "search exchange",
           .summary = "Look for the best array of one size by all methods, as design and gma do",
           .examples = "  oasolve search exchange -N 72 -s 4,3^2,2^4 -o best.csv\n"
                       "  oasolve search exchange -N 32 -k 12 --criterion resolution --time-limit 5\n"
                       "  oasolve search exchange -N 36 -s 3^3,2^6 --from L36.csv --starts 500",
           .options = with_input_options(
               with_search_options({option::runs.as_required(), option::levels, option::strength, option::columns,
                                    option::criterion, option::from, option::no_catalog})),
           .run = exchange},
          {.name = "search forward",
           .summary = "Grow good arrays column by column, for each column count up to -k",
           .examples = "  oasolve search forward -N 36 --min-j --time-limit 40\n"
                       "  oasolve search forward -N 48 -t 3 -k 14 -o best.oa\n"
                       "  oasolve search forward -N 36 -s 3^3,2^6 --starts 20 --seed 7",
           .options =
               with_search_options({option::runs.as_required(), option::levels, option::strength, option::columns,
                                    option::min_j, option::bound, option::at, option::constraint, option::orthogonality,
                                    option::propagator, option::brancher, option::solver, growth}),
           .run = forward}};
}

}  // namespace oasolve::cli::search_command
