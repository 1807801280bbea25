#include "oasolve/api/construct.hpp"

#include <limits>

#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli::construct_command {
namespace {

constexpr Option method{.name = "--method",
                        .value = "sylvester|paley1|paley2|kronecker|williamson|twin-prime",
                        .help = "The construction (default: the first that gives the order)"};
constexpr Option all{.name = "--all", .help = "Every class of matrices that switching reaches"};
constexpr Option classes{.name = "--classes", .value = "COUNT", .help = "The first so many of those classes"};
constexpr Option rows{.name = "ROW", .help = "A row of the generator matrix: 1,0,2,1 or 1021", .repeatable = true};
constexpr Option generator{.name = "--generator", .value = "FILE", .help = "A file with one such row on each line"};
constexpr Option source{.name = "FILE", .help = "A file with one array; - is standard input", .required = true};
constexpr Option other{.name = "OTHER", .help = "A file with another", .required = true};
constexpr Option column{
    .name = "--column", .value = "COLUMN", .help = "By name, or by number from 1", .required = true};
constexpr Option group{
    .name = "--group", .value = "COLUMNS", .help = "The columns, by name or number: 1,2", .required = true};
constexpr Option field_levels{.name = option::levels.name,
                              .letter = option::levels.letter,
                              .value = "Q",
                              .help = "Levels of all columns: a power of a prime",
                              .fallback = option::levels.fallback};
constexpr Option one_level_count{.name = option::levels.name,
                                 .letter = option::levels.letter,
                                 .value = "S",
                                 .help = "Levels of all columns",
                                 .required = true};
constexpr Option runs = option::runs.as_required();

constexpr Option with_fallback(Option option, std::string_view fallback) {
  option.fallback = fallback;
  return option;
}

ConstructRequest read_request(Construction construction, const Arguments& arguments) {
  const auto number = [&](const Option& option, int max) {
    return arguments.given_integer(option, 1, max).value_or(0);
  };
  const bool of_matrices = construction == Construction::hadamard || construction == Construction::saturated;
  ConstructRequest request{
      .construction = construction,
      .size = {.runs = number(runs, max_constructed_runs), .columns = number(option::columns, most_solver_columns)},
      .from = read_source(arguments, arguments.has(source) ? source : option::from,
                          of_matrices ? HadamardAs::matrix : HadamardAs::first_array),
      .other = read_source(arguments, other),
      .method = choice(arguments, method,
                       {HadamardMethod::sylvester, HadamardMethod::paley_1, HadamardMethod::paley_2,
                        HadamardMethod::kronecker, HadamardMethod::williamson, HadamardMethod::twin_prime}),
      .all = arguments.has(all),
      .classes = number(classes, std::numeric_limits<int>::max()),
      .generator = arguments.text(generator),
      .column = arguments.text(column),
      .group = arguments.text(group),
      .output = read_target(arguments, arguments.has(option::json) ? "" : "-"),
      .keep_arrays = arguments.has(option::json)};
  Size& size = request.size;
  size.strength = arguments.given_integer(option::strength, 1, most_solver_columns);
  const std::string levels = arguments.text(option::levels);
  if (arguments.has(option::levels)) size.levels = parse_levels(levels);
  if (size.columns == 0 && size.levels.size() == 1 && levels.ends_with("^1")) size.columns = 1;
  std::string text;
  for (const std::string& row : arguments.texts(rows)) text += row + '\n';
  request.rows = parse_generator(size.levels.empty() ? 2 : size.levels.front(), text);
  return request;
}

Status run(Construction construction, const Arguments& arguments, const Registry& registry) {
  const ConstructRequest request = read_request(construction, arguments);
  ConstructAnswer answer;
  {  // After this Ctrl-C ends the process, for the JSON can be long.
    const CommandControl control(arguments, registry);
    answer = construct(request, control);
    if (answer.closed) {
      note("Hadamard classes: {}; {}", with_commas(answer.classes),
           *answer.closed          ? "switching leads to no other"
           : answer.ending.early() ? control.why(answer.ending)
                                   : "switching leads to more");
    }
  }
  if (arguments.has(option::json)) fmt::print("{}\n", to_json(answer));
  return answer.complete ? Status::answered : Status::incomplete;
}

/// `options` are the command's own. One that takes --from also gets the options for reading.
template <Construction Kind>
Command command(std::string_view name, std::string_view summary, std::string_view examples,
                std::vector<Option> options) {
  options.insert(options.end(), {option::output, option::format, option::json});
  const bool reads =
      Kind == Construction::hadamard || Kind == Construction::saturated || Kind == Construction::fold_over;
  return {name, summary, examples, reads ? with_input_options(options) : options,
          [](const Arguments& arguments, const Registry& registry) { return run(Kind, arguments, registry); }};
}

}  // namespace

std::vector<Command> commands() {
  const std::vector<Option> matrix_options{option::runs, method, option::from, all, classes, option::time_limit};
  return {
      {"construct",
       "Build Hadamard matrices and the classical orthogonal arrays",
       "  oasolve construct saturated -N 20\n  oasolve construct rao-hamming -N 27 -s 3 -o L27.csv",
       {}},
      command<Construction::hadamard>("construct hadamard", "A Hadamard matrix, or its classes by switching",
                                      "  oasolve construct hadamard -N 92\n"
                                      "  oasolve construct hadamard -N 24 --all -o had24.oa\n"
                                      "  oasolve construct hadamard --from had36.txt --classes 100",
                                      matrix_options),
      command<Construction::saturated>("construct saturated", "The OA(N, N-1, 2, 2) of Hadamard matrices",
                                       "  oasolve construct saturated -N 20\n"
                                       "  oasolve construct saturated -N 28 --all -o saturated28.oa\n"
                                       "  oasolve construct saturated --from had36.txt",
                                       matrix_options),
      command<Construction::fold_over>(
          "construct fold-over", "A two-level array with its mirror image, such as OA(N, N/2, 2, 3)",
          "  oasolve construct fold-over -N 40\n  oasolve construct fold-over --from screening.csv",
          {option::runs, option::from}),
      command<Construction::rao_hamming>("construct rao-hamming", "The saturated OA(q^n, (q^n-1)/(q-1), q, 2)",
                                         "  oasolve construct rao-hamming -N 81 -s 3", {runs, field_levels}),
      command<Construction::addelman_kempthorne>("construct addelman-kempthorne", "OA(2q^n, 2(q^n-1)/(q-1) - 1, q, 2)",
                                                 "  oasolve construct addelman-kempthorne -N 54 -s 3",
                                                 {runs, field_levels}),
      command<Construction::bush>("construct bush", "OA(q^t, q+1, q, t), of index 1",
                                  "  oasolve construct bush -s 5 -t 3", {field_levels, option::strength}),
      command<Construction::ovoid>("construct ovoid", "OA(q^4, q^2+1, q, 3), such as OA(81,10,3,3)",
                                   "  oasolve construct ovoid -s 3", {with_fallback(field_levels, "3")}),
      command<Construction::linear>(
          "construct linear", "All linear combinations of the rows of a generator matrix",
          "  oasolve construct linear -s 3 1011 0112\n  oasolve construct linear -s 4 --generator hexacode.txt",
          {rows, generator, field_levels}),
      command<Construction::code>(
          "construct code", "A linear array such as a cap, by a search among the orbits of linear maps",
          "  oasolve construct code -N 243 -s 3 -k 20 -t 3",
          {runs, field_levels, option::columns.as_required(), option::strength, option::time_limit}),
      command<Construction::nordstrom_robinson>(
          "construct nordstrom-robinson", "OA(256,16,2,5), or its shortening to 128, 64 or 32 runs",
          "  oasolve construct nordstrom-robinson -N 128", {with_fallback(option::runs, "256")}),
      command<Construction::mixed>(
          "construct mixed", "An array with any levels and strength, composed from the other constructions",
          "  oasolve construct mixed -N 36 -s 2^11,3^12\n  oasolve construct mixed -N 256 -k 19 -t 4",
          {runs, option::levels, option::columns, option::strength}),
      command<Construction::difference_scheme>(
          "construct difference-scheme", "A developed difference scheme, with a column for its rows",
          "  oasolve construct difference-scheme -N 48 -s 4", {runs, one_level_count}),
      command<Construction::latin_squares>("construct latin-squares",
                                           "Orthogonal Latin squares of order s, as an OA(s^2, k, s, 2)",
                                           "  oasolve construct latin-squares -s 10", {one_level_count}),
      command<Construction::product>("construct product", "Each run of one array beside each run of another",
                                     "  oasolve construct product L4.csv L9.csv", {source, other}),
      command<Construction::replace>("construct replace", "Replace each level of a column by a run of another array",
                                     "  oasolve construct replace L16.csv L4.csv --column 1", {source, other, column}),
      command<Construction::group>("construct group",
                                   "Make one column of several, and drop those that are not orthogonal to it",
                                   "  oasolve construct group L8.csv --group 1,2", {source, group})};
}

}  // namespace oasolve::cli::construct_command
