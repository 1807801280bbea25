#pragma once

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

/// The generalized resolution, if about a tenth of a second is enough for it. That is so for nearly any regular
/// fraction, since one completely aliased set settles it. Throws Stopped.
std::optional<Resolution> quick_resolution(const Array& array, int strength, const Stop& stop);

/// Whether a main effect is completely aliased with a two-factor interaction.
inline bool has_aliased_main_effect(const std::optional<Resolution>& resolution) {
  return resolution && resolution->value == 3 && resolution->columns.size() == 3;
}

}  // namespace oasolve
