#pragma once

#include <string>
#include <vector>

#include "cli/page/page.hpp"
#include "oa/effects.hpp"

namespace oasolve::cli {

/// What the page's array can estimate, in plain sentences. They call the factors by `names`.
std::vector<std::string> estimability(const Page& page, int strength, const EffectAliasing& aliasing,
                                      const std::vector<std::string>& names);

}  // namespace oasolve::cli
