#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

/// Each run occurs as often as its mirror image.
Registry::Entry fold_over_entry();

}  // namespace oasolve
