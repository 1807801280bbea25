#pragma once

#include <string>
#include <vector>

#include "oa/effects.hpp"

/// The page's figures: inline SVG with a caption. `symbols` has a short name for each column.
namespace oasolve::cli {

/// "#rrggbb", darker for each level, so that a print in grey keeps them apart.
std::string level_colour(int level, int levels);

std::string array_figure(const Array& array, const std::vector<std::string>& symbols);

/// Every effect against every other if they are few, and otherwise the worst aliasing of each interaction.
std::string aliasing_figure(const EffectAliasing& aliasing, const std::vector<std::string>& symbols);

}  // namespace oasolve::cli
