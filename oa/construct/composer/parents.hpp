#pragma once

#include "oa/construct/composer/composer.hpp"

namespace oasolve {

/// The sizes that the composer can make in these runs, with level counts from `allowed`, and that no other such size
/// gives by dropping or replacing columns. Each has falling levels, and at least as many columns as the strength.
std::vector<LevelList> parent_sizes(Composer& composer, int runs, const LevelList& allowed, int strength);

}  // namespace oasolve
