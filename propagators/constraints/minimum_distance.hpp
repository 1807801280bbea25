#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

/// Any two runs differ in at least so many of the family's columns.
Registry::Entry minimum_distance_entry();

}  // namespace oasolve
