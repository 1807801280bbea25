#pragma once

#include "search/symmetric/tabu.hpp"

namespace oasolve::symmetric {

/// Visits the values of every orbit in the space whose columns, one at a time, can be added to the parent without loss
/// of strength. The group maps the parent to itself. Returns false if it gave up after `max_nodes`. Throws Stopped.
bool solve_orbit_model(const Array& parent, int strength, const OrbitSpace& space, std::int64_t max_nodes,
                       Effort& effort, const std::function<void(const std::vector<int>&)>& visit);

}  // namespace oasolve::symmetric
