#pragma once

#include <span>

#include "oasolve/statistics.hpp"
#include "oasolve/stop.hpp"
#include "optimum/bounds/word_values.hpp"

namespace oasolve {

/// In the units of WorkBudget. It takes some milliseconds, and a hundred times as much settles no more of the catalog.
constexpr double default_branching_work = 1e6;

/// The first entries of a pattern below which no array with these runs and levels lies, in lexicographic order.
/// An array whose whole pattern this is has GMA, and none has a higher strength than the bound has leading zeros.
///
/// The linear program is solved first, and then branching raises the bound until it has used up its work. So the
/// answer is the same on every machine unless `stop` is requested. It has fewer entries than there are columns if it
/// ends early or the program is too large, but it always reaches an entry above 0 if there is one.
ScaledGwp delsarte_bound(int runs, std::span<const int> levels, const Stop& stop,
                         double branching_work = default_branching_work);

}  // namespace oasolve
