#pragma once

#include <cstdint>

#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"

namespace oasolve {

/// The propagator that keeps the new column's share of N²A_j at or below `room`. The family is not mixed.
std::unique_ptr<const Prepared> prepare_share_limit(const Family& family, const Array& parent, int order,
                                                    std::int64_t room);

}  // namespace oasolve
