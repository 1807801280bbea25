#include "oasolve/api/status.hpp"

#include "cli/framework/commands.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/enumerate_request.hpp"
#include "cli/options/options.hpp"
#include "cli/options/store_options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "cli/text/gma_report.hpp"
#include "cli/text/table.hpp"
#include "oa/text/number_text.hpp"
#include "search/store/merge.hpp"

namespace oasolve::cli::status_command {
namespace {

constexpr Option verify{.name = "--verify", .help = "Check all stored arrays, not only the first gigabyte"};

std::string stores_text(const StatusAnswer& answer) {
  Table table({{"part"},
               {"state", Table::Align::left},
               {"roughly done"},
               {"classes"},
               {"work"},
               {"disk"},
               {"saved"},
               {"folder", Table::Align::left}});
  for (const StatusAnswer::Part& store : answer.stores) {
    table.add({store.part, store.state,
               fmt::format("{:.1f}%", store.state == "finished" ? 100 : std::min(99.9, 100 * store.done)),
               with_commas(store.classes), duration_text(store.seconds), bytes_text(static_cast<double>(store.bytes)),
               store.seconds_since_saved ? duration_text(*store.seconds_since_saved) + " ago" : "never", store.folder});
  }
  return fmt::format("{}Begun by oasolve {} with nauty {}, and with --keep {}.\n", table.text(), answer.oasolve_version,
                     answer.nauty_version, answer.keep);
}

std::string what_is_left(const StatusAnswer& answer) {
  if (answer.parts == 1) return "the run is not finished";
  std::string text;
  if (!answer.unfinished_parts.empty()) text += fmt::format("; unfinished: {}", ranges_text(answer.unfinished_parts));
  if (!answer.missing_parts.empty()) text += fmt::format("; not here: {}", ranges_text(answer.missing_parts));
  return fmt::format("the search has {} parts{}", answer.parts,
                     text.empty() ? ", which wait for 'oasolve merge'" : text);
}

Status run_status(const Arguments& arguments, const Registry& registry) {
  const StatusRequest request{arguments.texts(option::store_folders), arguments.has(verify),
                              arguments.has(option::stats)};
  const StatusAnswer answer = store_status(request, CommandControl(arguments, registry));
  const auto* counts = std::get_if<EnumerateAnswer>(&answer.result);
  const bool show_arrays = arguments.has(option::show_arrays);
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (counts != nullptr) {
    fmt::print("{}\n{}", enumeration_text(*counts, show_arrays, what_is_left(answer)), stores_text(answer));
  } else {
    fmt::print("{}\n{}", gma_text(std::get<GmaAnswer>(answer.result), show_arrays), stores_text(answer));
    if (!answer.complete) fmt::print("INCOMPLETE: {}.\n", what_is_left(answer));
  }
  return counts != nullptr && answer.complete ? conclude_enumeration(*counts) : Status::answered;
}

}  // namespace

Command command() {
  return {"status",
          "Tell how far a stored run or its parts are",
          "  oasolve status run24\n"
          "  oasolve status part-* --json",
          {option::store_folders, verify, option::show_arrays, option::stats, option::json},
          run_status};
}

}  // namespace oasolve::cli::status_command
