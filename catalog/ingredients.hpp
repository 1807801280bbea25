#pragma once

#include "oa/construct/planner/recipe.hpp"

namespace oasolve {

/// For the composer: the orthogonal arrays of the catalog with these runs that are no projection of another in size.
std::vector<Ingredient> catalog_ingredients(int runs);

}  // namespace oasolve
