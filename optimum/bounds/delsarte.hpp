#pragma once

#include <span>

#include "oasolve/statistics.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// The first entries of a pattern below which no array with these runs and levels lies, in lexicographic order.
/// An array whose whole pattern this is has GMA, and none has a higher strength than the bound has leading zeros.
///
/// It has fewer entries than there are columns if `stop` is requested, if the linear program is too large, or if no
/// array can begin as it does. In the first two cases the counting bounds carry it on to an entry above 0.
/// Some tens of columns take milliseconds, and a hundred may take a minute.
ScaledGwp delsarte_bound(int runs, std::span<const int> levels, const Stop& stop);

/// The least value from `from` on that the next entry can take, after a pattern has begun with `before`. It needs no
/// linear program.
BigInt min_next_entry(int runs, std::span<const int> levels, const ScaledGwp& before, const Rational& from = 0);

}  // namespace oasolve
