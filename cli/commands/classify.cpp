#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "cli/text/analysis/class_text.hpp"

namespace oasolve::cli::classify_command {
namespace {

constexpr Option members{.name = "--members", .help = "Print the class of every array, as CSV"};

Status run_classify(const Arguments& arguments, const Registry& registry) {
  const ClassifyRequest request{read_source(arguments), read_target(arguments)};
  CommandControl control(arguments, registry);
  const ClassifyAnswer answer = classify(request, control);
  control.clear_progress();
  if (answer.ending.early()) {
    note("{}; the counts are incomplete{}", control.why(answer.ending),
         request.output.given() ? ", and nothing is written" : "");
  }
  if (answer.arrays_from_matrices && answer.class_sizes.size() > 1 && !arguments.has(option::hadamard)) {
    note(
        "equivalent Hadamard matrices can give arrays that are not isomorphic; --hadamard matrix compares the "
        "matrices");
  }
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (!to_standard_output(request.output)) {
    arguments.has(members) ? print_members(answer) : print_classes(answer);
  }
  return answer.ending.early() ? Status::incomplete : Status::answered;
}

}  // namespace

Command command() {
  return {.name = "classify",
          .summary = "Sort arrays into isomorphism classes; for two, give the permutations",
          .examples =
              "  oasolve classify mine.csv theirs.txt        are they the same array?\n"
              "  oasolve classify known.oa mine.csv          is mine new?\n"
              "  oasolve classify *.oa -o classes.oa         keep the first array of each class",
          .options = with_input_options(
              {option::files, members, option::output, option::format, option::time_limit, option::json}),
          .run = run_classify};
}

}  // namespace oasolve::cli::classify_command
