#pragma once

#include "cli/html/page.hpp"
#include "oasolve/api/augment.hpp"

namespace oasolve::cli {

/// The answer has its `report`.
Page design_page(const DesignAnswer& answer);
Page augment_page(const AugmentAnswer& answer);

}  // namespace oasolve::cli
