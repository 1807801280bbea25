#pragma once

#include <string>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/types/effects.hpp"

/// The page's figures: inline SVG with a caption. `symbols` has a short name for each column.
namespace oasolve::cli {

/// A map of more effects than those of ten columns takes the whole width of the page.
inline constexpr std::size_t max_effects_in_half = 55;

/// "#rrggbb", darker for each level, so that a print in grey keeps them apart.
std::string level_colour(int level, int levels);

std::string array_figure(const Array& array, const std::vector<std::string>& symbols);

/// Every effect against every other. The aliasing has its matrix.
std::string aliasing_figure(const EffectAliasing& aliasing, const std::vector<std::string>& symbols);

}  // namespace oasolve::cli
