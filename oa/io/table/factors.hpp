#pragma once

#include "oa/io/table/block.hpp"

namespace oasolve::io {

/// Whether Minitab, Design-Expert or our own run sheets give this name to a column that is no factor.
bool names_bookkeeping(const std::string& name);

/// The array in a block: its selected columns, or else those that can be factors, without any centre points.
ArrayRecord read_factors(const Block& block, const Cells& cells, Reading& reading);

}  // namespace oasolve::io
