#pragma once

#include "api/framework/call.hpp"
#include "oa/io/formats/json_writer.hpp"
#include "oasolve/api/gma.hpp"
#include "search/store/store.hpp"

/// What the functions for stores need of a proof.
namespace oasolve {

/// The manifest of the whole proof that find_gma() would store in the folder. Throws Stopped.
Manifest plan_stored_proof(const GmaRequest& request, const std::string& folder, const Call& call);

/// The answer that a stored proof gives, or nothing if the manifest is not that of a proof. Only a `complete` tally, of
/// all parts, proves anything. `files` are those of the whole store, or of its first part.
std::optional<GmaAnswer> conclude_stored_proof(const Manifest& manifest, const Tally& tally, bool complete,
                                               const Call& call, const StoreFiles& files);

/// The two halves of to_json().
void write_request(JsonWriter& json, const GmaAnswer& answer);
void write_results(JsonWriter& json, const GmaAnswer& answer);

}  // namespace oasolve
