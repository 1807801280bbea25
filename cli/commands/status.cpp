#include <chrono>

#include <fmt/format.h>

#include "api/gma/stored_proof.hpp"
#include "cli/framework/commands.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/options.hpp"
#include "cli/options/run_options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "cli/text/gma_report.hpp"
#include "cli/text/table.hpp"
#include "cli/text/work_report.hpp"
#include "oa/text/number_text.hpp"
#include "search/store/merge.hpp"

namespace oasolve::cli::status_command {
namespace {

constexpr Option verify{.name = "--verify", .help = "Check all stored arrays, not only the first gigabyte"};

std::string_view state_of(const Store& run) {
  if (run.finished()) return "finished";
  if (FolderLock::held(run.files.lock())) return "running";
  return run.checkpoint.state ? "stopped" : "not begun";
}

double done(const Store& run) { return run.checkpoint.state ? run.checkpoint.state->done() : 0; }

std::string age_text(const Store& run) {
  std::error_code error;
  const auto saved = std::filesystem::last_write_time(run.files.checkpoint(), error);
  const std::chrono::duration<double> age = std::filesystem::file_time_type::clock::now() - saved;
  return error ? "never" : duration_text(std::max(0.0, age.count())) + " ago";
}

std::string runs_text(const PartSet& parts) {
  Table table({{"part"},
               {"state", Table::Align::left},
               {"roughly done"},
               {"classes"},
               {"work"},
               {"disk"},
               {"saved"},
               {"folder", Table::Align::left}});
  for (const Store& run : parts.stores()) {
    table.add({run.manifest.part.text(), std::string(state_of(run)),
               fmt::format("{:.1f}%", run.finished() ? 100 : std::min(99.9, 100 * done(run))),
               with_commas(run.classes()), duration_text(total_work(run.tally()).seconds),
               bytes_text(static_cast<double>(run.bytes())), age_text(run), run.files.folder});
  }
  const Manifest manifest = parts.manifest();
  return fmt::format("{}Begun by oasolve {} with nauty {}, and with --keep {}.\n", table.text(),
                     manifest.oasolve_version, manifest.nauty_version, manifest.keep.text());
}

void write_runs(JsonWriter& json, const PartSet& parts) {
  json.field("keep", parts.manifest().keep.text()).field("missing_parts", parts.missing()).key("runs").begin_list();
  for (const Store& run : parts.stores()) {
    json.begin_object().field("folder", run.files.folder.native()).field("part", run.manifest.part.text());
    json.field("state", state_of(run)).field("done", done(run)).field("classes", run.classes());
    json.field("seconds", total_work(run.tally()).seconds).field("bytes", run.bytes()).end_object();
  }
  json.end_list();
}

bool is_whole_and_finished(const PartSet& parts) { return parts.count() == 1 && parts.unfinished().empty(); }

std::string what_is_left(const PartSet& parts) {
  if (parts.count() == 1) return "the run is not finished";
  std::string text;
  if (!parts.unfinished().empty()) text += fmt::format("; unfinished: {}", ranges_text(parts.unfinished()));
  if (!parts.missing().empty()) text += fmt::format("; not here: {}", ranges_text(parts.missing()));
  return fmt::format("the search has {} parts{}", parts.count(),
                     text.empty() ? ", which wait for 'oasolve merge'" : text);
}

Status print_proof_status(const PartSet& parts, const GmaAnswer& proof, const Arguments& arguments) {
  if (arguments.has(option::json)) {
    JsonWriter json = begin_report("status");
    write_request(json, proof);
    write_results(json.end_object().field("complete", is_whole_and_finished(parts)), proof);
    write_runs(json, parts);
    print_report(json);
  } else {
    fmt::print("{}\n{}", gma_text(proof, arguments.has(option::show_arrays)), runs_text(parts));
    if (!is_whole_and_finished(parts)) fmt::print("INCOMPLETE: {}.\n", what_is_left(parts));
  }
  return Status::answered;
}

Status run_status(const Arguments& arguments, const Registry& registry) {
  const PartSet parts(store_folders(arguments.texts(option::store_folders)));
  for (const Store& run : parts.stores()) {
    run.verify(arguments.has(verify) ? Store::fully_checked : Store::quickly_checked / parts.stores().size());
  }
  if (const auto proof = conclude_stored_proof(parts.manifest(), parts.tally(), is_whole_and_finished(parts),
                                               Call({.registry = &registry}), parts.stores().front().files)) {
    return print_proof_status(parts, *proof, arguments);
  }
  EnumerationReport report(parts.manifest());
  report.why_incomplete = what_is_left(parts);
  report.take(parts.tally(), is_whole_and_finished(parts));
  if (arguments.has(option::json)) {
    JsonWriter json = begin_report("status");
    report.write_request(json);
    report.write_results(json.end_object(), arguments);
    write_runs(json, parts);
    print_report(json);
  } else {
    fmt::print("{}\n{}", report.text(arguments), runs_text(parts));
  }
  return report.complete ? report.conclude() : Status::answered;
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
