#pragma once

#include <functional>

#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"

namespace oasolve {

/// Calls `visit` with one array of each isomorphism class of the family that satisfies the constraints, for every
/// number of columns past the strength. `constraints` are as from Registry::make_all(), orthogonality first.
///
/// The calls come one at a time, in no fixed order and from any of the threads; 0 stands for all cores.
/// An exception from `visit` or a constraint ends the search, and is thrown again. So a return means completeness.
void for_each_class(const Family& family, const Constraints& constraints,
                    const std::function<void(const Array&)>& visit, int threads = 0);

}  // namespace oasolve
