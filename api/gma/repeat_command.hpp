#pragma once

#include "oasolve/api/gma.hpp"

namespace oasolve {

/// GmaAnswer::command, from the evidence. An enumeration and the projections find their own array. Delsarte's bound
/// does not, so its command also has the sources of arrays and the seed of the request.
std::string repeat_command(const Family& family, const Optimum& best, const GmaRequest& request);

}  // namespace oasolve
