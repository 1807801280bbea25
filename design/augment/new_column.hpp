#pragma once

#include "cp/problem.hpp"
#include "design/plots/column_swaps.hpp"

namespace oasolve {

struct NewColumn {
  std::vector<Level> entries = {};
  bool proved = false;  ///< No other column has less aberration.
  /// It is proved that no column is orthogonal to the array and balanced in the groups, for this reason.
  std::optional<std::string> no_room = {};
};

/// The column of least aberration found for an array of this strength, among those that are as balanced as can be
/// within each group. It need not be orthogonal. Exchange::can_take() holds at strength 3. The stop only ends the
/// search.
NewColumn best_new_column(const Array& array, int strength, const RunGroups& groups, int levels,
                          const SolverSetup& setup, const Stop& stop);

}  // namespace oasolve
