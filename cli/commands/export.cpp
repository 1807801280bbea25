#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/framework/commands.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cp/export/model_formats.hpp"
#include "cp/export/solution_count.hpp"
#include "oa/io/files/replaced_file.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"
#include "symmetry/array_symmetry.hpp"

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

/// The model, and what a user asked to know of it.
struct Export {
  ArrayRecord parent;
  ExtensionIlp ilp;
  LinearModel model = {};
  std::optional<BigInt> solutions = {};
  std::optional<std::vector<std::vector<int>>> generators = {};  ///< The images of the runs, counted from 1.
};

const ModelFormat& read_format(const Arguments& arguments) {
  const std::string path = arguments.text(output);
  if (path.ends_with(".gz")) refuse("models are not compressed; leave out -o, and pipe the model to gzip");
  if (arguments.has(format)) return *find_model_format(arguments.text(format));
  const ModelFormat* found = find_model_format(path == "-" ? "lp" : path.substr(path.rfind('.') + 1));
  if (found == nullptr) refuse("the suffix of {} names no format; add --format {}", path, format.value);
  return *found;
}

ArrayRecord read_parent(const Arguments& arguments) {
  const std::int64_t wanted =
      arguments.has(array_number) ? arguments.long_integer(array_number, 1, std::numeric_limits<int>::max()) : 1;
  ArrayRecord parent;
  std::int64_t arrays = 0;
  ArrayInput(arguments, file).for_each([&](ArrayRecord&& record) {
    if (++arrays == wanted) parent = std::move(record);
  });
  if (arrays == 0) refuse("{} holds no array to extend", arguments.text(file));
  if (arrays < wanted || (arrays > 1 && !arguments.has(array_number))) {
    refuse("{} holds {}, and a model is for one; choose it with --array 1 to {}", arguments.text(file),
           counted(arrays, "array"), arrays);
  }
  return parent;
}

/// The family of the extended arrays.
Family read_extended_family(const Arguments& arguments, const ArrayRecord& parent) {
  const int wanted = arguments.integer(option::strength, 1, most_solver_columns);
  std::vector<int> all = parent.array.levels();
  if (!arguments.has(levels) && std::adjacent_find(all.begin(), all.end(), std::not_equal_to<>()) != all.end()) {
    refuse("{} has the mixed levels {}; give those of the new column with -s", parent.origin(), levels_text(all));
  }
  const std::vector<int> given = arguments.has(levels) ? parse_levels(arguments.text(levels)) : std::vector{all.back()};
  all.push_back(given.back());
  if (given.size() > 1 && given != all) {
    refuse("a list for -s has the array's levels, {}, and then the new column's; or give just the new column's",
           levels_text(parent.array.levels()));
  }
  Family family = Family::make(parent.array.runs(), wanted, all, static_cast<int>(all.size()));
  const int found = strength(parent.array);
  if (found < wanted) {
    refuse("{} has strength {}, not {}; lower -t, or leave out columns with --select", parent.origin(), found, wanted);
  }
  if (found > wanted && !arguments.has(option::strength)) {
    note("{} has strength {}, and the model asks for {}; -t sets that", parent.origin(), found, wanted);
  }
  return family;
}

ExtensionIlp read_ilp(const Arguments& arguments, const Family& family) {
  const std::string rows = arguments.text(symmetry_rows);
  return {.levels = family.levels.back(),
          .strength = family.strength,
          .minimal_j = arguments.has(option::min_j),
          .symmetry_rows = rows == "all"    ? SymmetryRows::all
                           : rows == "none" ? SymmetryRows::none
                                            : SymmetryRows::equal_runs,
          .implied_rows = arguments.has(implied_rows)};
}

std::vector<std::vector<int>> generators_of_h(const Array& array, const Stop& stop) {
  std::vector<std::vector<int>> generators;
  for (const auto& moves : ArraySymmetry(array, standard_colouring(array), Labelling::none, &stop).run_generators()) {
    for (int& image : generators.emplace_back(moves.begin(), moves.end())) ++image;
  }
  return generators;
}

std::vector<std::string> comments(const Export& made) {
  const Array& parent = made.parent.array;
  const int last = made.ilp.levels - 1;
  std::vector<std::string> lines{
      fmt::format("A new column with {} levels, at strength {}{}, for an array with {} runs and levels {}.", last + 1,
                  made.ilp.strength, made.ilp.minimal_j ? " with minimal J" : "", parent.runs(),
                  levels_text(parent.levels())),
      last == 1 ? "Variable i is 1 if run i has level 0, and 0 if it has level 1."
                : fmt::format("Variable {0}(i-1)+r+1 is 1 if run i has level r; a run with none has level {0}.", last)};
  if (made.solutions) lines.push_back("solutions: " + made.solutions->get_str());
  if (made.generators) {
    lines.push_back(
        fmt::format("generators of H, as the images of runs 1 to {}: {}", parent.runs(), made.generators->size()));
    for (const auto& images : *made.generators) lines.push_back(fmt::format("generator: {}", fmt::join(images, " ")));
  }
  return lines;
}

void print_json(const Arguments& arguments, const Export& made, std::string_view format_name, const std::string* text) {
  JsonWriter json = begin_report("export");
  json.field("file", made.parent.file).field("array", made.parent.number).field("format", format_name);
  json.field("levels", made.ilp.levels).field("strength", made.ilp.strength).field("min_j", made.ilp.minimal_j);
  json.field("symmetry_rows", arguments.text(symmetry_rows)).field("implied_rows", made.ilp.implied_rows).end_object();
  json.field("variables", made.model.variables).field("rows", made.model.rows.size());
  if (made.solutions) json.field("solutions", *made.solutions);
  if (made.generators) json.field("generators", *made.generators);
  if (text != nullptr) json.field("model", *text);
  print_report(json);
}

Status run_export(const Arguments& arguments, const Registry& registry) {
  const ModelFormat& model_format = read_format(arguments);
  const bool to_standard_output = ReplacedFile::check(arguments.text(output)).standard_output;
  Export made{read_parent(arguments), {}};
  const Array& parent = made.parent.array;
  const Family family = read_extended_family(arguments, made.parent);
  made.ilp = read_ilp(arguments, family);
  const Problem problem = read_problem(arguments, family, registry);
  made.model = made.ilp.model(parent);
  if (const Constraint* broken = problem.first_broken(parent)) {
    refuse("{} does not satisfy {}, so no extension of it does; leave that out", made.parent.origin(), broken->name());
  }
  {
    const Interrupt interrupt(arguments.seconds(option::time_limit));
    if (arguments.has(group)) made.generators = generators_of_h(parent, interrupt.stop());
    if (arguments.has(count)) made.solutions = count_solutions(made.ilp, parent, problem, interrupt.stop());
  }

  const std::string text = model_format.text(made.model, comments(made));
  const bool inside_json = to_standard_output && arguments.has(option::json);
  if (!inside_json) replace_file(arguments.text(output), text);
  if (arguments.has(option::json)) {
    print_json(arguments, made, model_format.name, inside_json ? &text : nullptr);
  } else if (!to_standard_output) {
    note("wrote {} variables and {} rows to {}{}", with_commas(made.model.variables),
         with_commas(made.model.rows.size()), arguments.text(output),
         made.solutions ? "; solutions: " + with_commas(made.solutions->get_str()) : "");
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
