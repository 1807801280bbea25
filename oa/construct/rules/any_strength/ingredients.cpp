// An array of the store or the catalog, with columns dropped or replaced. Any t new columns come from at most t old
// ones, which show every combination equally often.

#include "oa/construct/planner/packing.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {

void ingredients(Planner& planner, const ArraySize& size, Recipes& found) {
  for (const Ingredient& ingredient : planner.ingredients(size.runs)) {
    if (found.empty()) add_if_it_hosts(planner, size, ingredient, found);
  }
}

}  // namespace oasolve::rules
