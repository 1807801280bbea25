// Arrays with any mix of levels, and the operations that compose them.

#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/constructed_output.hpp"
#include "cli/options/options.hpp"
#include "oa/construct/composer.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/difference_scheme.hpp"
#include "oa/construct/nearest.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/io/selection.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve::cli::construct_mixed_command {
namespace {

constexpr Option one_level_count{.name = option::levels.name,
                                 .letter = option::levels.letter,
                                 .value = "S",
                                 .help = "Levels of all columns",
                                 .required = true};
constexpr Option source{.name = "FILE", .help = "A file with one array; - is standard input", .required = true};
constexpr Option other{.name = "OTHER", .help = "A file with another", .required = true};
constexpr Option column{
    .name = "--column", .value = "COLUMN", .help = "By name, or by number from 1", .required = true};
constexpr Option group{
    .name = "--group", .value = "COLUMNS", .help = "The columns, by name or number: 1,2", .required = true};

ArrayRecord read_one(const Arguments& arguments, const Option& path) {
  std::vector<ArrayRecord> records = ArrayInput(arguments, path).all();
  if (records.size() != 1) refuse("{} holds {} arrays; give a file with one", arguments.text(path), records.size());
  return std::move(records.front());
}

std::vector<int> read_columns(const Arguments& arguments, const Option& option, const ArrayRecord& record) {
  const ReadOptions options{.select = arguments.text(option)};
  io::Reading reading(record.file, options, {}, {});
  return io::selected_columns(record.array.columns(), record.names, reading);
}

Array make_mixed(const Arguments& arguments) {
  const int runs = arguments.integer(option::runs, 2, max_constructed_runs);
  const int strength = arguments.integer(option::strength, 1, most_solver_columns);
  const std::vector<int> levels = read_all_levels(arguments);
  require_divisible(runs, strength, levels);
  require_constructible(runs, levels.size());
  Composer composer;
  if (!composer.can_make(runs, levels, strength)) {
    const std::string nearest = nearest_that_work(runs, std::min(8 * runs, max_constructed_runs),
                                                  [&](int size) { return composer.can_make(size, levels, strength); });
    refuse("no construction here gives the levels {} in {} runs at strength {} (try {}'oasolve design')",
           levels_text(levels), runs, strength, nearest.empty() ? "" : fmt::format("{} runs, or ", nearest));
  }
  return composer.make(runs, levels, strength);
}

Array make_difference_scheme(const Arguments& arguments) {
  const int levels = arguments.integer(one_level_count, 2, most_levels);
  const int runs = arguments.integer(option::runs, 2, max_constructed_runs);
  require_divisible(runs, 2, std::vector{levels, levels});
  const int rows = runs / levels;
  Array array = developed_scheme(rows, levels);
  if (rows <= most_levels) append_tabulated(array, 1, rows, [&](int run, int) { return run / levels; });
  return array;
}

Array make_latin_squares(const Arguments& arguments) {
  const int order = arguments.integer(one_level_count, 2, most_levels);
  Composer composer;
  std::vector<int> levels(3, order);
  while (composer.can_make(order * order, std::vector(levels.size() + 1, order), 2)) levels.push_back(order);
  return composer.make(order * order, levels, 2);
}

Array make_product(const Arguments& arguments) {
  const Array first = read_one(arguments, source).array;
  return direct_product(first, read_one(arguments, other).array);
}

Array make_replaced(const Arguments& arguments) {
  const ArrayRecord record = read_one(arguments, source);
  const std::vector<int> columns = read_columns(arguments, column, record);
  if (columns.size() != 1) refuse("{} takes one column, not {}", column.name, columns.size());
  return replaced(record.array, columns.front(), read_one(arguments, other).array);
}

/// The columns that are not orthogonal to the new one go too: the grouped ones, and those that hold their interactions.
Array make_grouped(const Arguments& arguments) {
  const ArrayRecord record = read_one(arguments, source);
  const Array large = grouped(record.array, read_columns(arguments, group, record));
  if (strength(large) == 0) refuse("those columns do not show each combination of levels equally often; group others");
  Array array = large;
  for (int kept = 0; kept < record.array.columns(); ++kept) {
    const Array one = record.array.project({&kept, 1});
    if (strength(beside(large, one)) == 2) array = beside(std::move(array), one);
  }
  return array;
}

}  // namespace

std::vector<Command> commands() {
  return {{.name = "construct mixed",
           .summary = "An array with any levels and strength, composed from the other constructions",
           .examples = "  oasolve construct mixed -N 36 -s 2^11,3^12\n  oasolve construct mixed -N 256 -k 19 -t 4",
           .options =
               with_constructed_output({option::runs.as_required(), option::levels, option::columns, option::strength}),
           .run = construct<make_mixed>},
          {.name = "construct difference-scheme",
           .summary = "A developed difference scheme, with a column for its rows",
           .examples = "  oasolve construct difference-scheme -N 48 -s 4",
           .options = with_constructed_output({option::runs.as_required(), one_level_count}),
           .run = construct<make_difference_scheme>},
          {.name = "construct latin-squares",
           .summary = "Orthogonal Latin squares of order s, as an OA(s^2, k, s, 2)",
           .examples = "  oasolve construct latin-squares -s 10",
           .options = with_constructed_output({one_level_count}),
           .run = construct<make_latin_squares>},
          {.name = "construct product",
           .summary = "Each run of one array beside each run of another",
           .examples = "  oasolve construct product L4.csv L9.csv",
           .options = with_constructed_output({source, other}),
           .run = construct<make_product>},
          {.name = "construct replace",
           .summary = "Replace each level of a column by a run of another array",
           .examples = "  oasolve construct replace L16.csv L4.csv --column 1",
           .options = with_constructed_output({source, other, column}),
           .run = construct<make_replaced>},
          {.name = "construct group",
           .summary = "Make one column of several, and drop those that are not orthogonal to it",
           .examples = "  oasolve construct group L8.csv --group 1,2",
           .options = with_constructed_output({source, group}),
           .run = construct<make_grouped>}};
}

}  // namespace oasolve::cli::construct_mixed_command
