#pragma once

#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// The levels of the first runs of a new column. It ends between two sets of equal runs, and its levels first appear
/// in rising order.
using Prefix = std::vector<Level>;

}  // namespace oasolve
