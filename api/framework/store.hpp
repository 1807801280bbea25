#pragma once

#include "api/framework/call.hpp"
#include "oasolve/api/files.hpp"
#include "search/store/store_writer.hpp"

/// What enumerations and proofs do alike with the fields `out`, `part` and `checkpoint_seconds`. All throw InputError.
namespace oasolve {

/// Without a text, the whole search.
inline Part part_of(const std::string& text) { return text.empty() ? Part() : Part::parse(text); }

double checkpoint_seconds_of(std::optional<double> given, const std::string& out);

/// Makes the store's folder if the output lies in it, so that an ArraySink can try the path before the store is opened.
/// Returns whether it lies there. Throws ResourceError if the folder cannot be written.
bool make_folder_for(const ArrayTarget& output, const std::string& out);

void warn_if_unguarded(const StoreWriter& writer, const Call& call);

}  // namespace oasolve
