// The answers that stores give: as far as they have come, or once their parts are joined.

#include <chrono>

#include "api/enumerate/answer.hpp"
#include "api/framework/report.hpp"
#include "api/framework/store.hpp"
#include "api/gma/stored_proof.hpp"
#include "oasolve/api/merge.hpp"
#include "oasolve/api/status.hpp"
#include "search/store/merge.hpp"

namespace oasolve {
namespace {

/// What the parts have saved, as the answer of their enumeration or proof.
StoredResult stored_result(const PartSet& parts, bool complete, bool stats, const Call& call) {
  const Manifest manifest = parts.manifest();
  const Tally tally = parts.tally();
  if (auto proof = conclude_stored_proof(manifest, tally, complete, call, parts.stores().front().files)) {
    return std::move(*proof);
  }
  EnumerateAnswer answer = describe_search(manifest, call);
  add_results(answer, tally, complete, stats, &manifest);
  return answer;
}

/// Its JSON object, still open.
JsonWriter begin_stored_report(std::string_view command, const StoredResult& result) {
  JsonWriter json = begin_report(command);
  std::visit([&](const auto& answer) { write_request(json, answer); }, result);
  std::visit([&](const auto& answer) { write_results(json.end_object(), answer); }, result);
  return json;
}

const char* state_of(const Store& store) {
  if (store.finished()) return "finished";
  if (FolderLock::held(store.files.lock())) return "running";
  return store.checkpoint.state ? "stopped" : "not begun";
}

std::optional<double> seconds_since_saved(const Store& store) {
  std::error_code error;
  const auto saved = std::filesystem::last_write_time(store.files.checkpoint(), error);
  if (error) return std::nullopt;
  return std::max(0.0, std::chrono::duration<double>(std::filesystem::file_time_type::clock::now() - saved).count());
}

}  // namespace

StatusAnswer store_status(const StatusRequest& request, const Control& control) {
  const Call call(control);
  const PartSet parts(store_folders(request.folders), call.stop());
  const Manifest manifest = parts.manifest();
  StatusAnswer answer{.complete = parts.count() == 1 && parts.unfinished().empty(),
                      .parts = parts.count(),
                      .missing_parts = parts.missing(),
                      .unfinished_parts = parts.unfinished(),
                      .keep = manifest.keep.text(),
                      .oasolve_version = manifest.oasolve_version,
                      .nauty_version = manifest.nauty_version};
  for (const Store& store : parts.stores()) {
    store.verify(request.verify ? Store::fully_checked : Store::quickly_checked / parts.stores().size(), call.stop());
    answer.stores.push_back({store.files.folder, store.manifest.part.text(), state_of(store),
                             store.checkpoint.state ? store.checkpoint.state->done() : 0, store.classes(),
                             total_work(store.tally()).seconds, store.bytes(), seconds_since_saved(store)});
  }
  answer.result = stored_result(parts, answer.complete, request.stats, call);
  return answer;
}

std::string to_json(const StatusAnswer& answer) {
  JsonWriter json = begin_stored_report("status", answer.result);
  if (std::holds_alternative<GmaAnswer>(answer.result)) json.field("complete", answer.complete);
  json.field("keep", answer.keep).field("missing_parts", answer.missing_parts).key("runs").begin_list();
  for (const StatusAnswer::Part& store : answer.stores) {
    json.begin_object().field("folder", store.folder).field("part", store.part).field("state", store.state);
    json.field("done", store.done).field("classes", store.classes).field("seconds", store.seconds);
    json.field("bytes", store.bytes).end_object();
  }
  return json.end_list().end_object().take();
}

MergeAnswer merge_parts(const MergeRequest& request, const Control& control) {
  const Call call(control);
  const PartSet parts(store_folders(request.folders), call.stop());
  parts.require_complete();
  for (const Store& store : parts.stores()) store.verify(Store::quickly_checked / parts.count(), call.stop());

  std::optional<std::uint64_t> resumed_classes;
  if (!request.out.empty()) {
    StoreWriter writer(request.out, parts.manifest());
    warn_if_unguarded(writer, call);
    resumed_classes = writer.store().classes();
    parts.merge_into(writer, call.stop());
  }
  MergeAnswer answer{stored_result(parts, true, request.stats, call)};
  if (auto* counts = std::get_if<EnumerateAnswer>(&answer.result)) counts->resumed_classes = resumed_classes;
  return answer;
}

std::string to_json(const MergeAnswer& answer) {
  return begin_stored_report("merge", answer.result).end_object().take();
}

}  // namespace oasolve
