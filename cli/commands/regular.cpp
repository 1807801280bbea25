#include "oasolve/api/regular.hpp"

#include <limits>

#include <fmt/ranges.h>

#include "cli/framework/commands.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "cli/text/resolution_text.hpp"
#include "cli/text/table.hpp"

namespace oasolve::cli::regular_command {
namespace {

constexpr Option width{
    .name = "--width", .value = "W", .help = "Fractions to keep for each number of columns", .fallback = "200"};
constexpr Option output{.name = option::output.name,
                        .letter = option::output.letter,
                        .value = option::output.value,
                        .help = "Write the array with -k columns here; - is standard output"};

int count_of(const Arguments& arguments, const Option& option) {
  return arguments.text(option).empty() ? 0 : arguments.integer(option, 1, std::numeric_limits<int>::max());
}

void print_fractions(const RegularAnswer& answer, const ArrayTarget& target, const Arguments& arguments) {
  if (arguments.has(option::json)) return fmt::print("{}\n", to_json(answer));
  if (answer.fractions.empty() || to_standard_output(target)) return;
  Table table({{"columns"}, {"resolution", Table::Align::left}, {"words of the shortest lengths", Table::Align::left}});
  for (const RegularFraction& fraction : answer.fractions) {
    const int resolution = fraction.resolution();
    std::vector<std::string> words;
    for (int length = resolution; length < resolution + 3 && length <= fraction.columns(); ++length) {
      words.push_back(fmt::format("A{} = {}", length, fraction.words[length - 3]));
    }
    table.add(
        {std::to_string(fraction.columns()), roman_numeral(resolution), fmt::format("{}", fmt::join(words, ", "))});
  }
  const RegularFraction& last = answer.fractions.back();
  fmt::print("{}Generators for {} columns, in Yates's numbering: {}\n", table.text(), last.columns(),
             fmt::join(last.generators, " "));
  fmt::print(
      "These are the best regular fractions found; better ones may exist, and so may better nonregular arrays.\n");
}

Status run_search(const Arguments& arguments, const Registry& registry) {
  const SearchRegularRequest request{count_of(arguments, option::runs), count_of(arguments, option::columns),
                                     count_of(arguments, width), read_seed(arguments), read_target(arguments)};
  CommandControl control(arguments, registry);
  const RegularAnswer answer = search_regular(request, control);
  control.clear_progress();
  print_fractions(answer, request.output, arguments);
  if (!answer.ending.early()) return Status::answered;
  note("{}; {}a lower --width takes less time", control.why(answer.ending),
       answer.fractions.empty() ? "nothing was found yet, and " : "");
  return Status::incomplete;
}

Status run_catalog(const Arguments& arguments, const Registry& registry) {
  const CatalogRegularRequest request{count_of(arguments, option::runs), count_of(arguments, option::columns),
                                      read_target(arguments)};
  print_fractions(regular_from_catalog(request, CommandControl(arguments, registry)), request.output, arguments);
  return Status::answered;
}

}  // namespace

Command search() {
  return {.name = "search regular",
          .summary = "Look for regular two-level fractions of up to 4,096 runs, for each column count up to -k",
          .examples =
              "  oasolve search regular -N 128 -k 40\n"
              "  oasolve search regular -N 1024 -k 33 --width 50 -o fraction.csv",
          .options = {option::runs.as_required(), option::columns, width, option::seed, option::time_limit, output,
                      option::format, option::json},
          .run = run_search};
}

Command catalog() {
  return {.name = "catalog regular",
          .summary = "The stored regular two-level fractions, with their generators",
          .examples = "  oasolve catalog regular -N 256\n  oasolve catalog regular -N 4096 -k 65 -o fraction.csv",
          .options = {option::runs.as_required(), option::columns, output, option::format, option::json},
          .run = run_catalog};
}

}  // namespace oasolve::cli::regular_command
