#pragma once

#include "cli/html/page.hpp"
#include "oasolve/api/design.hpp"

namespace oasolve::cli {

/// The answer has its `report`.
Page design_page(const DesignAnswer& answer);

}  // namespace oasolve::cli
