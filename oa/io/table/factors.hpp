#pragma once

#include "oa/io/table/block.hpp"

namespace oasolve::io {

/// The array in a block: its selected columns, or else those that can be factors.
ArrayRecord read_factors(const Block& block, const Cells& cells, Reading& reading);

}  // namespace oasolve::io
