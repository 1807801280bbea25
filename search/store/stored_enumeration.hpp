#pragma once

#include "search/store/store_writer.hpp"

namespace oasolve {

/// As enumerate(), with the kept classes going to the folder, and a checkpoint at least every `checkpoint_seconds` and
/// at the end. `start` is the folder's own state, if it has one. After a failure the last checkpoint stays as it was.
EnumerationResult enumerate_stored(const EnumerationRequest& request, EnumerationState start, StoreWriter& writer,
                                   double checkpoint_seconds, const Stop& stop, const EnumerationHooks& hooks = {});

}  // namespace oasolve
