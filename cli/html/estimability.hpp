#pragma once

#include <string>
#include <vector>

#include "analysis/effects.hpp"
#include "cli/html/page.hpp"

namespace oasolve::cli {

/// What the page's array can estimate, in plain sentences. They call the factors by `names`.
std::vector<std::string> estimability(const Page& page, int strength, const EffectAliasing& aliasing,
                                      const std::vector<std::string>& names);

}  // namespace oasolve::cli
