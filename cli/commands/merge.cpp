#include "oasolve/api/merge.hpp"

#include "cli/framework/commands.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/enumerate_request.hpp"
#include "cli/options/options.hpp"
#include "cli/options/store_options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "cli/text/gma_report.hpp"

namespace oasolve::cli::merge_command {
namespace {

constexpr Option out{.name = option::out.name, .value = "DIR", .help = "Store the whole run in this folder"};

Status run_merge(const Arguments& arguments, const Registry& registry) {
  const MergeRequest request{arguments.texts(option::store_folders), read_nonempty(arguments, out),
                             arguments.has(option::stats)};
  const MergeAnswer answer = merge_parts(request, CommandControl(arguments, registry));
  const bool json = arguments.has(option::json);
  if (json) fmt::print("{}\n", to_json(answer));
  if (const auto* proof = std::get_if<GmaAnswer>(&answer.result)) {
    if (!json) fmt::print("{}", gma_text(*proof, true));
    return conclude_gma(*proof);
  }
  const auto& counts = std::get<EnumerateAnswer>(answer.result);
  if (!json) fmt::print("{}", enumeration_text(counts, arguments.has(option::show_arrays)));
  return conclude_enumeration(counts);
}

}  // namespace

Command command() {
  return {"merge",
          "Join the stored parts of an enumeration or a proof, and print its answer",
          "  oasolve enumerate -N 28 --min-j --part 1/2 --out one\n"
          "  oasolve enumerate -N 28 --min-j --part 2/2 --out two\n"
          "  oasolve merge one two --out both",
          {option::store_folders, out, option::show_arrays, option::stats, option::json},
          run_merge};
}

}  // namespace oasolve::cli::merge_command
