#pragma once

#include <string_view>

#include "api/framework/files.hpp"
#include "oa/io/formats/json_writer.hpp"
#include "oasolve/api/enumerate.hpp"
#include "search/store/manifest.hpp"

namespace oasolve {

/// Those of the manifest that the registry can make. A store still opens in a program that lacks the others.
Constraints known_constraints(const Manifest& manifest, const Registry& registry);

/// An answer with all that the manifest says, and a result without classes for each number of columns.
EnumerateAnswer describe_search(const Manifest& manifest, const Call& call);

/// Adds the results of the search, or of its part. Throws CheckError if a best array is not what the tally says.
/// The manifest is null for an extension, which proves no GMA.
void add_results(EnumerateAnswer& answer, const Tally& tally, bool finished, bool stats, const Manifest* manifest);

/// Samples the whole search. A stop only makes the estimate rougher; its ending is early if no range is known.
EnumerateAnswer estimate_search(const EnumerationRequest& search, const std::vector<Array>& starts,
                                const Manifest& manifest, std::uint64_t seed, const Call& call);

/// Runs what gives the arrays of a complete answer to the sink. If that fails or is stopped, the ending says so.
void write_output(EnumerateAnswer& answer, ArraySink& sink, const Call& call, const std::function<void()>& add_arrays);

Work total_work(const Tally& tally);

/// The two halves of to_json().
void write_request(JsonWriter& json, const EnumerateAnswer& answer);
void write_results(JsonWriter& json, const EnumerateAnswer& answer);
std::string to_json(const EnumerateAnswer& answer, std::string_view command);

}  // namespace oasolve
