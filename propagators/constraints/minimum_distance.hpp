#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

/// Any two runs differ in at least so many of the family's columns. Throws InputError if the family is open-ended.
std::shared_ptr<const Constraint> make_minimum_distance(const Family& family, int distance);
Registry::Entry minimum_distance_entry();

}  // namespace oasolve
