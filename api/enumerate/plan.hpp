#pragma once

#include "api/framework/call.hpp"
#include "oasolve/api/enumerate.hpp"
#include "search/store/manifest.hpp"

namespace oasolve {

/// A request, checked and ready to be searched.
struct EnumerationPlan {
  EnumerationRequest search;
  std::vector<Array> starts;
  Manifest manifest;
};

/// Reads `from`, but searches and stores nothing. Throws InputError for a request that cannot be served, and Stopped.
EnumerationPlan plan_enumeration(const EnumerateRequest& request, const Call& call);

}  // namespace oasolve
