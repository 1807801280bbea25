#pragma once

namespace oasolve {

class ColumnSpace;

/// Posts the brancher that comes after all else. It takes the first open run and tries its levels in rising order, so
/// the columns come in lexicographic order, and the least of an orbit before its other members.
void branch_on_runs(ColumnSpace& space);

}  // namespace oasolve
