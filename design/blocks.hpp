#pragma once

#include <optional>

#include "design/request.hpp"
#include "search/heuristics/exchange/exchange_search.hpp"

namespace oasolve {

/// The array with a last column that splits it into the request's blocks; nothing if no such split was found.
/// Among those found, it confounds the blocks least with the interactions of the next order.
std::optional<Array> split_into_blocks(const Array& array, const DesignRequest& request, const Budget& budget);

}  // namespace oasolve
