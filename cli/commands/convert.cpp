#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "search/store/store.hpp"

namespace oasolve::cli::convert_command {
namespace {

constexpr Option in{.name = "IN", .help = "A file of arrays, in any format; - is standard input", .required = true};
constexpr Option out{.name = "OUT", .help = "The file to write; - is standard output", .required = true};
constexpr Option codes{.name = "--codes", .help = "Write levels as 0..s-1, not as the input spelled them"};
constexpr Option split{.name = "--split", .help = "Give each size of array a .oa file of its own, beside OUT"};

Status convert(const Arguments& arguments, const Registry& /*registry*/) {
  const ArrayInput input(arguments, in);
  const bool several_files = arguments.has(split) || names_store(arguments.text(in));
  ArrayOutput output(arguments, several_files ? OtherSizes::beside : OtherSizes::refuse, {}, out);
  const bool keep_labels = !arguments.has(codes);
  input.for_each([&](ArrayRecord&& record) {
    if (!keep_labels) record.labels.clear();
    output.add(record);
  });
  output.commit();
  return Status::answered;
}

}  // namespace

Command command() {
  return {.name = "convert",
          .summary = "Write the arrays of a file in another format",
          .examples =
              "  oasolve convert designs.oa designs.csv\n"
              "  oasolve convert trial.csv trial.oa.gz --select N,P,K\n"
              "  oasolve convert had.12.txt - --format latex",
          .options = with_input_options({in, out, option::format, codes, split}),
          .run = convert};
}

}  // namespace oasolve::cli::convert_command
