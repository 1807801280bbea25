#pragma once

#include "api/enumerate/answer.hpp"
#include "api/framework/report.hpp"
#include "api/gma/stored_proof.hpp"
#include "oasolve/api/merge.hpp"
#include "search/store/merge.hpp"

namespace oasolve {

/// What the parts have saved, as the answer of their enumeration or proof.
inline StoredResult stored_result(const PartSet& parts, bool complete, bool stats, const Call& call) {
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
inline JsonWriter begin_stored_report(std::string_view command, const StoredResult& result) {
  JsonWriter json = begin_report(command);
  std::visit([&](const auto& answer) { write_request(json, answer); }, result);
  std::visit([&](const auto& answer) { write_results(json.end_object(), answer); }, result);
  return json;
}

}  // namespace oasolve
