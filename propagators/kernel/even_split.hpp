#pragma once

#include <memory>

#include "oasolve/constraint.hpp"

namespace oasolve {

/// The propagator that splits every cell of `size` parent columns among the new levels as evenly as can be:
/// each level gets the cell's runs divided by the levels, rounded down or up.
/// Cells of t-1 columns give orthogonality, and cells of t columns give minimal J.
std::unique_ptr<const Prepared> prepare_even_split(const Array& parent, int size, int levels);

/// Two levels: the filter to go with it, for columns that suit the parent without its last column.
void keep_even_splits_of_last(const Array& parent, int size, ColumnList& columns);

}  // namespace oasolve
