#include "search/store/merge.hpp"

#include "cli/framework/commands.hpp"
#include "cli/options/options.hpp"
#include "cli/options/run_options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "cli/text/stored_answer.hpp"

namespace oasolve::cli::merge_command {
namespace {

constexpr Option out{.name = option::out.name, .value = "DIR", .help = "Store the whole run in this folder"};

Status run_merge(const Arguments& arguments, const Registry& registry) {
  const PartSet parts(store_folders(arguments.texts(option::store_folders)));
  parts.require_complete();
  for (const Store& run : parts.stores()) run.verify(Store::quickly_checked / parts.count());

  std::optional<std::uint64_t> resumed_classes;
  if (arguments.has(out)) {
    StoreWriter writer(arguments.text(out), parts.manifest());
    resumed_classes = writer.store().classes();
    parts.merge_into(writer, Stop());
  }
  return print_stored_answer("merge", parts.manifest(), parts.tally(), resumed_classes, arguments, registry,
                             parts.stores().front().files);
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
