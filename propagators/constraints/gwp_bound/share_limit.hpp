#pragma once

#include <cstdint>
#include <functional>

#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"

namespace oasolve {

/// The propagator that keeps the new column's share of N²A_j at or below `room`.
std::unique_ptr<const Prepared> prepare_share_limit(const Family& family, const Array& parent, int order,
                                                    std::int64_t room);

/// Judges the only column of the list.
using ColumnTest = std::function<bool(const ColumnList& one)>;

/// The propagator that waits for a finished column and tests it. It fails at once if no column is `possible`.
std::unique_ptr<const Prepared> prepare_column_test(ColumnTest passes, bool possible = true);

}  // namespace oasolve
