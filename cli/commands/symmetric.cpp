#include "oasolve/api/symmetric.hpp"

#include <charconv>
#include <limits>

#include <fmt/ranges.h>

#include "cli/framework/commands.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli::symmetric_command {
namespace {

constexpr Option group{.name = "--group",
                       .value = "CYCLES",
                       .help = "Generators of the group, such as '(1,2,3)(4,5,6); (1,4)' (default: draw groups)",
                       .repeatable = true};
constexpr Option group_order{
    .name = "--group-order", .value = "MIN-MAX", .help = "Draw only groups of this order, or in this range"};
constexpr Option difference_scheme{.name = "--difference-scheme",
                                   .help = "Find a difference scheme with N/s rows; the array is its development"};
constexpr Option orbits{.name = "--orbits",
                        .value = "both|tabu|model",
                        .help = "Find orbits of columns by tabu search, with the Gecode model, or with both",
                        .fallback = "both"};
constexpr Option whole_orbits{.name = "--whole-orbits", .help = "Keep any further columns that complete the orbits"};
constexpr Option starts{.name = "--starts", .value = "COUNT", .help = "Stop after this many starts"};
constexpr Option time_limit{.name = option::time_limit.name,
                            .value = option::time_limit.value,
                            .help = "Stop after this long (default: 10, or never if --starts is given)"};

std::vector<std::vector<int>> read_generators(const Arguments& arguments, int runs) {
  std::vector<std::vector<int>> generators;
  for (const std::string& text : arguments.texts(group)) {
    for (std::size_t start = 0, end = 0; end < text.size() || start == 0; start = end + 1) {
      end = std::min(text.find(';', start), text.size());
      generators.push_back(parse_cycles(std::string_view(text).substr(start, end - start), runs));
    }
  }
  return generators;
}

SearchSymmetricRequest::Range read_range(const std::string& text) {
  const auto number = [&](std::string_view digits) {
    int value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size()) {
      refuse("{} takes a number or a range such as 6-15, not '{}'", group_order.name, text);
    }
    return value;
  };
  const std::size_t dash = text.find('-');
  return {number(text.substr(0, dash)), number(dash == std::string::npos ? text : text.substr(dash + 1))};
}

void print_result(const SearchSymmetricAnswer::Result& result, const SearchSymmetricRequest& request) {
  const Array& array = result.array;
  const PrescribedGroup& symmetry = result.group;
  fmt::print("Array: {} runs, levels {}, strength {}\n", array.runs(), levels_text(array.levels()),
             request.size.strength.value_or(2));
  fmt::print("Group: {}order {}\n", symmetry.structure.empty() ? "" : symmetry.structure + ", ", symmetry.order);
  for (const std::vector<int>& images : symmetry.generators) fmt::print("Generator: {}\n", cycles_text(images));
  std::vector<std::size_t> lengths;
  lengths.reserve(symmetry.column_orbits.size());
  for (const std::vector<int>& orbit : symmetry.column_orbits) lengths.push_back(orbit.size());
  fmt::print("Lengths of the orbits of columns: {}\n", fmt::join(lengths, ", "));
  if (const int spares = result.spare_columns.columns(); spares > 0) {
    fmt::print("The orbits have {} beyond these; {} keeps all.\n", counted(spares, "column"), whole_orbits.name);
  }
  if (request.output.given()) return;
  fmt::print("\n");
  if (request.difference_scheme) fmt::print("Difference scheme over Z{}:\n", fmt::join(result.level_group, " x Z"));
  for (const std::vector<int>& row : request.difference_scheme ? result.scheme : array.rows()) {
    fmt::print("{}\n", fmt::join(row, " "));
  }
}

Status run(const Arguments& arguments, const Registry& registry) {
  SearchSymmetricRequest request{
      .size = read_size(arguments),
      .difference_scheme = arguments.has(difference_scheme),
      .orbits = choice(arguments, orbits, {OrbitMethod::both, OrbitMethod::tabu, OrbitMethod::model})
                    .value_or(OrbitMethod::both),
      .whole_orbits = arguments.has(whole_orbits),
      .seed = read_seed(arguments),
      .output = read_target(arguments)};
  request.group = read_generators(arguments, request.size.runs);
  if (arguments.has(group_order)) request.group_order = read_range(arguments.text(group_order));
  if (arguments.has(starts)) {
    request.starts = arguments.long_integer(starts, 1, std::numeric_limits<std::int64_t>::max());
  }
  CommandControl control(arguments, registry);
  const SearchSymmetricAnswer answer = search_symmetric(request, control);
  control.clear_progress();
  const Ending& ending = answer.ending;
  if (answer.starts > 0 || ending.early()) {
    note("{} in {}{}", counted(answer.starts, "start"), duration_text(answer.seconds),
         ending.early() ? "; " + control.why(ending) : "");
    if (!answer.result) {
      note("no array was found, which does not show that there is none{}{}",
           answer.closest.columns() > 0 ? "; the closest has the levels " + levels_text(answer.closest.levels()) : "",
           request.output.given() ? "; nothing is written" : "");
    }
  }
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (answer.result && !to_standard_output(request.output)) {
    print_result(*answer.result, answer.request);
  }
  const bool cut_short = ending.early() && ending.cause != Ending::Cause::time_limit;
  return answer.result && !cut_short ? Status::answered : Status::incomplete;
}

}  // namespace

Command command() {
  return {.name = "search symmetric",
          .summary = "Look for an orthogonal array or a difference scheme with a group of symmetries",
          .examples =
              "  oasolve search symmetric -N 36 -s 2^27,3 -o array.csv\n"
              "  oasolve search symmetric -N 12 -k 11 --group '(1,2,3,4,5,6,7,8,9,10,11)'\n"
              "  oasolve search symmetric -N 54 -s 3^18 --difference-scheme",
          .options = {option::runs.as_required(), option::levels, option::strength, option::columns, group, group_order,
                      difference_scheme, orbits, whole_orbits, time_limit, starts, option::seed, option::threads,
                      option::output, option::format, option::json},
          .run = run};
}

}  // namespace oasolve::cli::symmetric_command
