#include "oasolve/api/export.hpp"

#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cp/export/model_formats.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli::export_command {
namespace {

constexpr Option file{
    .name = "FILE", .help = "The array to extend, in any format; - is standard input", .required = true};
constexpr Option array_number{.name = "--array", .value = "I", .help = "Which array of the file, from 1"};
constexpr Option levels{.name = option::levels.name,
                        .letter = option::levels.letter,
                        .value = option::levels.value,
                        .help = "Levels of the new column, or a list of all with it last (default: as the others)"};
constexpr Option output{
    .name = "--output", .letter = "-o", .value = "FILE", .help = "Write the model here", .fallback = "-"};
constexpr Option format{
    .name = "--format", .value = model_format_names, .help = "Format of the model (default: by the suffix, or lp)"};
constexpr Option symmetry_rows{.name = "--symmetry-rows",
                               .value = "all|equal-runs|none",
                               .help = "Fix the first run's level and order equal runs; only order; or neither",
                               .fallback = "all"};
constexpr Option implied_rows{.name = "--implied-rows", .help = "State every cell, for solvers that do not use an LP"};
constexpr Option count{.name = "--count", .help = "Give the number of solutions"};
constexpr Option group{.name = "--group", .help = "Give generators of the array's group H"};

ExportRequest read_request(const Arguments& arguments) {
  ExportRequest request{.source = read_source(arguments, file),
                        .min_j = arguments.has(option::min_j),
                        .output = arguments.text(output),
                        .format = arguments.text(format),
                        .symmetry_rows = arguments.text(symmetry_rows),
                        .implied_rows = arguments.has(implied_rows),
                        .count = arguments.has(count),
                        .group = arguments.has(group)};
  request.array = arguments.given_integer(array_number, 1, std::numeric_limits<int>::max()).value_or(0);
  if (arguments.has(levels)) request.levels = parse_levels(arguments.text(levels));
  request.strength = arguments.given_integer(option::strength, 1, most_solver_columns);
  return request;
}

Status run_export(const Arguments& arguments, const Registry& registry) {
  const ExportRequest request = read_request(arguments);
  const ExportAnswer answer = export_model(request, CommandControl(arguments, registry));
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (answer.written) {
    note("wrote {} variables and {} rows to {}{}", with_commas(answer.variables), with_commas(answer.rows),
         request.output, answer.solutions ? "; solutions: " + with_commas(answer.solutions->get_str()) : "");
  } else {
    fmt::print("{}", answer.model);
  }
  return Status::answered;
}

}  // namespace

Command command() {
  return {.name = "export",
          .summary = "Write the integer program that extends an array by one column",
          .examples =
              "  oasolve export parent.csv -o column.lp\n"
              "  oasolve export parent.csv --min-j --format opb --count\n"
              "  oasolve export arrays.oa --array 3 -t 3 -o column.mps --symmetry-rows equal-runs --group",
          .options = with_input_options({file, array_number, levels, option::strength, option::min_j, output, format,
                                         symmetry_rows, implied_rows, count, group, option::time_limit, option::json}),
          .run = run_export};
}

}  // namespace oasolve::cli::export_command
