#pragma once

#include "oa/io/table/block.hpp"

namespace oasolve::io {

/// What the heading of a column says that it holds, as Minitab, Design-Expert, field books and our own sheets use it.
enum class Heading { other, run, run_order, standard_order, block, whole_plot, replicate, point_type };

Heading heading_of(const std::string& name);

/// Whether a column with this name is no factor, whatever it holds.
bool names_bookkeeping(const std::string& name);

/// The array in a block: its selected columns, or else those that can be factors, without any centre points.
ArrayRecord read_factors(const Block& block, const Cells& cells, Reading& reading);

}  // namespace oasolve::io
