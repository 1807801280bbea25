#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/enumerate_request.hpp"
#include "cli/options/options.hpp"
#include "cli/options/store_options.hpp"
#include "cli/text/enumeration_report.hpp"

namespace oasolve::cli::enumerate_command {
namespace {

Status run_enumerate(const Arguments& arguments, const Registry& registry) {
  const EnumerateRequest request = read_enumerate_request(arguments);
  CommandControl control(arguments, registry);
  const EnumerateAnswer answer = enumerate(request, control);
  control.clear_progress();
  const std::string why = control.why(answer.ending);
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else {
    fmt::print(!answer.estimate && to_standard_output(request.output) ? stderr : stdout, "{}",
               enumeration_text(answer, arguments.has(option::show_arrays), why));
  }
  return conclude_enumeration(answer, why);
}

}  // namespace

Command command() {
  using namespace option;
  return {"enumerate", "Count the isomorphism classes for each number of columns, and find the best",
          "  oasolve enumerate -N 20                   all two-level arrays with 20 runs\n"
          "  oasolve enumerate -N 28 --min-j           only those with minimal J\n"
          "  oasolve enumerate -N 20 --min-j --bound A4=13.75 --at 10\n"
          "  oasolve enumerate -N 24 -k 8 --constraint max-j3=8 --constraint min-distance=2\n"
          "  oasolve enumerate -N 24 -s 3,2^5 --audit --show-arrays\n"
          "  oasolve enumerate -N 20 -k 7 -o k7.oa     write the 474 classes\n"
          "  oasolve enumerate -N 24 -s 4,3,2^         two-level columns until no more fit\n"
          "  oasolve enumerate -N 20 -k 5 --criterion d-efficiency --keep best -o best.oa\n"
          "  oasolve enumerate --from k7.oa            go on from a complete list\n"
          "  oasolve enumerate -N 28 -k 8 --estimate   what would it take?\n"
          "  oasolve enumerate -N 24 --out run24       survives any kill: run it again to go on",
          with_input_options(joined({{runs, levels, option::strength, columns, least_columns},
                                     constraint_options(),
                                     {criterion, from, audit, show_arrays, stats, json, output, format},
                                     {keep, out, checkpoint_seconds, part, option::estimate, seed, time_limit, threads},
                                     solver_options()})),
          run_enumerate};
}

}  // namespace oasolve::cli::enumerate_command
