#pragma once

#include <functional>

#include "oasolve/api/control.hpp"
#include "oasolve/api/files.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/array.hpp"

namespace oasolve {

struct ClassesRequest {
  Size size = {};  ///< It must give the columns, by their number or by a list of levels.
  ConstraintOptions constraints = {};
  SolverOptions solver = {};
  ArraySource from = {};  ///< All classes with fewer columns, to go on from.
};

/// Calls `visit` with one array of each isomorphism class of that size, as soon as it is found. Nothing is kept, so
/// memory does not grow with their number. The calls come one at a time from any thread, and with one thread in a fixed
/// order. A return means that no class is missing. Throws InputError, Stopped, and whatever `visit` throws.
void visit_classes(const ClassesRequest& request, const std::function<void(const Array&)>& visit,
                   const Control& control = {});

}  // namespace oasolve
