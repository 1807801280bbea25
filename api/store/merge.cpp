#include "api/framework/store.hpp"
#include "api/store/stored_result.hpp"

namespace oasolve {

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
