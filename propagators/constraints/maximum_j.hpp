#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

/// A cap on |J| for all sets of some number of columns.
Registry::Entry maximum_j_entry();

}  // namespace oasolve
