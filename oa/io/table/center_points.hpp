#pragma once

#include <vector>

#include "oa/io/table/levels.hpp"

namespace oasolve::io {

/// Takes the centre points out of a two-level design, and gives their number. They are the runs in which every factor
/// of numbers is halfway between its two other levels, as it is in no other run. Unless the sheet is `marked` as having
/// some, they stay if they could be the third level of a balanced array.
int remove_center_points(std::vector<Factor>& factors, std::vector<int>& blocks, const Cells& cells, bool marked);

}  // namespace oasolve::io
