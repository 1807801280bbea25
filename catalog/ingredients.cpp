#include "catalog/ingredients.hpp"

#include "catalog/catalog.hpp"
#include "oasolve/family.hpp"

namespace oasolve {

std::vector<Ingredient> catalog_ingredients(int runs) {
  std::vector<CatalogEntry> entries = catalog_entries(runs);
  std::stable_sort(entries.begin(), entries.end(),
                   [](const CatalogEntry& a, const CatalogEntry& b) { return a.array.columns() > b.array.columns(); });
  std::vector<Ingredient> ingredients;
  for (CatalogEntry& entry : entries) {
    const ArraySize size{runs, strength(entry.pattern), entry.array.levels()};
    const auto covers = [&](const Ingredient& wider) {
      const LevelList& levels = wider.size.levels;
      return wider.size.strength >= size.strength &&
             std::includes(levels.begin(), levels.end(), size.levels.begin(), size.levels.end(), std::greater<>());
    };
    if (size.strength < 2 || std::any_of(ingredients.begin(), ingredients.end(), covers)) continue;
    ingredients.push_back(
        {size, "the catalog's array " + levels_text(size.levels), [array = std::move(entry.array)] { return array; }});
  }
  return ingredients;
}

}  // namespace oasolve
