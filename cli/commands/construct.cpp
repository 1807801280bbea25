// The constructions over finite fields and rings. The others are in construct_hadamard.cpp and construct_mixed.cpp.

#include <fstream>

#include "cli/framework/commands.hpp"
#include "cli/options/constructed_output.hpp"
#include "cli/options/options.hpp"
#include "oa/construct/addelman_kempthorne.hpp"
#include "oa/construct/linear/field.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/nearest.hpp"
#include "oa/construct/nordstrom_robinson.hpp"
#include "oa/construct/tabulate.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli::construct_command {

namespace {

constexpr Option rows{.name = "ROW", .help = "A row of the generator matrix: 1,0,2,1 or 1021", .repeatable = true};
constexpr Option generator{.name = "--generator", .value = "FILE", .help = "A file with one such row on each line"};

constexpr Option with_fallback(Option option, std::string_view fallback) {
  option.fallback = fallback;
  return option;
}
constexpr Option field_levels{.name = option::levels.name,
                              .letter = option::levels.letter,
                              .value = "Q",
                              .help = "Levels of all columns: a power of a prime",
                              .fallback = option::levels.fallback};
constexpr Option ovoid_levels = with_fallback(field_levels, "3");
constexpr Option code_runs = with_fallback(option::runs, "256");

int read_levels(const Arguments& arguments, const Option& option = field_levels) {
  return Field(arguments.integer(option, 2, most_levels)).size();
}

/// The n >= 2 for which the runs are factor·q^n.
int read_dimension(const Arguments& arguments, int factor) {
  const int levels = read_levels(arguments);
  const int runs = arguments.integer(option::runs, 1, max_constructed_runs);
  const auto dimension_of = [&](int size) {
    int dimension = 0;
    for (; size > factor && size % levels == 0; size /= levels) ++dimension;
    return size == factor && dimension >= 2 ? dimension : 0;
  };
  if (dimension_of(runs) == 0) {
    const std::string nearest = nearest_that_work(runs, max_constructed_runs, dimension_of);
    refuse("this construction has {}{}^n runs, with n at least 2; {} is not such a number (try {})",
           factor == 1 ? "" : "2 x ", levels, runs, nearest.empty() ? "fewer levels" : nearest);
  }
  return dimension_of(runs);
}

std::string generator_text(const Arguments& arguments) {
  if (arguments.has(rows) == arguments.has(generator)) refuse("give either the rows or {} FILE", generator.name);
  std::string text;
  for (const std::string& row : arguments.texts(rows)) text += row + '\n';
  if (arguments.has(rows)) return text;

  const std::string path = arguments.text(generator);
  std::ifstream file(path == "-" ? "/dev/stdin" : path);
  text.resize(max_constructed_entries);
  file.read(text.data(), static_cast<std::streamsize>(text.size()));
  if (!file.eof()) refuse("cannot read a generator matrix from {}; it must be a text file of at most 16 MB", path);
  text.resize(file.gcount());
  return text;
}

Array make_rao_hamming(const Arguments& arguments) {
  return rao_hamming(read_levels(arguments), read_dimension(arguments, 1));
}

Array make_addelman_kempthorne(const Arguments& arguments) {
  return addelman_kempthorne(read_levels(arguments), read_dimension(arguments, 2));
}

Array make_bush(const Arguments& arguments) {
  return bush(read_levels(arguments), arguments.integer(option::strength, 2, most_solver_columns));
}

Array make_ovoid(const Arguments& arguments) { return ovoid(read_levels(arguments, ovoid_levels)); }

Array make_linear(const Arguments& arguments) {
  const int levels = read_levels(arguments);
  return linear_array(levels, parse_generator(levels, generator_text(arguments)));
}

Array make_nordstrom_robinson(const Arguments& arguments) {
  return nordstrom_robinson(arguments.integer(code_runs, 1, max_constructed_runs));
}

}  // namespace

std::vector<Command> commands() {
  std::vector<Command> commands{
      {.name = "construct",
       .summary = "Build Hadamard matrices and the classical orthogonal arrays",
       .examples = "  oasolve construct saturated -N 20\n  oasolve construct rao-hamming -N 27 -s 3 -o L27.csv",
       .options = {}},
      {.name = "construct rao-hamming",
       .summary = "The saturated OA(q^n, (q^n-1)/(q-1), q, 2)",
       .examples = "  oasolve construct rao-hamming -N 81 -s 3",
       .options = with_constructed_output({option::runs.as_required(), field_levels}),
       .run = construct<make_rao_hamming>},
      {.name = "construct addelman-kempthorne",
       .summary = "OA(2q^n, 2(q^n-1)/(q-1) - 1, q, 2)",
       .examples = "  oasolve construct addelman-kempthorne -N 54 -s 3",
       .options = with_constructed_output({option::runs.as_required(), field_levels}),
       .run = construct<make_addelman_kempthorne>},
      {.name = "construct bush",
       .summary = "OA(q^t, q+1, q, t), of index 1",
       .examples = "  oasolve construct bush -s 5 -t 3",
       .options = with_constructed_output({field_levels, option::strength}),
       .run = construct<make_bush>},
      {.name = "construct ovoid",
       .summary = "OA(q^4, q^2+1, q, 3), such as OA(81,10,3,3)",
       .examples = "  oasolve construct ovoid -s 3",
       .options = with_constructed_output({ovoid_levels}),
       .run = construct<make_ovoid>},
      {.name = "construct linear",
       .summary = "All linear combinations of the rows of a generator matrix",
       .examples =
           "  oasolve construct linear -s 3 1011 0112\n  oasolve construct linear -s 4 --generator hexacode.txt",
       .options = with_constructed_output({rows, generator, field_levels}),
       .run = construct<make_linear>},
      {.name = "construct nordstrom-robinson",
       .summary = "OA(256,16,2,5), or its shortening to 128, 64 or 32 runs",
       .examples = "  oasolve construct nordstrom-robinson -N 128",
       .options = with_constructed_output({code_runs}),
       .run = construct<make_nordstrom_robinson>}};
  const std::vector<Command> from_hadamard = construct_hadamard_command::commands();
  commands.insert(commands.begin() + 1, from_hadamard.begin(), from_hadamard.end());
  for (Command& command : construct_mixed_command::commands()) commands.push_back(std::move(command));
  return commands;
}

}  // namespace oasolve::cli::construct_command
