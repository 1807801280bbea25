#include "oasolve/api/convert.hpp"

#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"

namespace oasolve::cli::convert_command {
namespace {

constexpr Option in{.name = "IN", .help = "A file of arrays, in any format; - is standard input", .required = true};
constexpr Option out{.name = "OUT", .help = "The file to write; - is standard output", .required = true};
constexpr Option codes{.name = "--codes", .help = "Write levels as 0..s-1, not as the input spelled them"};
constexpr Option split{.name = "--split", .help = "Give each size of array a .oa file of its own, beside OUT"};
constexpr Option canonical{.name = "--canonical",
                           .help = "Write a normal form, which is equal exactly for isomorphic arrays"};

Status run_convert(const Arguments& arguments, const Registry& registry) {
  const ConvertRequest request{
      .input = read_source(arguments, in),
      .output = read_target(arguments, {}, out),
      .codes = arguments.has(codes),
      .split = arguments.has(split),
      .canonical = arguments.has(canonical),
      .equivalence = arguments.has(option::equivalence) ? arguments.text(option::equivalence) : ""};
  convert(request, CommandControl(arguments, registry));
  return Status::answered;
}

}  // namespace

Command command() {
  return {.name = "convert",
          .summary = "Write the arrays of a file in another format",
          .examples =
              "  oasolve convert designs.oa designs.csv\n"
              "  oasolve convert trial.csv trial.oa.gz --select N,P,K\n"
              "  oasolve convert designs.oa normal.oa --canonical\n"
              "  oasolve convert had.12.txt - --format latex",
          .options = with_input_options({in, out, option::format, codes, split, canonical, option::equivalence}),
          .run = run_convert};
}

}  // namespace oasolve::cli::convert_command
