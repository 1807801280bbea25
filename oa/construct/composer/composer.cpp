#include "oa/construct/composer/composer.hpp"

#include <array>
#include <limits>

#include "oa/construct/derived.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/store/ingredient_store.hpp"

namespace oasolve {
namespace {

/// Rules that search among many smaller arrays stop here. Larger arrays still use them for their parts.
constexpr int max_runs_with_search = 256;

IngredientSupply with_store(const IngredientSupply& more) {
  return [more](int runs) {
    std::vector<Ingredient> all = stored_ingredients(runs);
    if (!more) return all;
    for (Ingredient& one : more(runs)) all.push_back(std::move(one));
    return all;
  };
}

}  // namespace

std::span<const CompositionRule> composition_rules() {
  using enum CompositionRule::Use;
  constexpr int any = std::numeric_limits<int>::max();
  static constexpr auto table = std::to_array<CompositionRule>({
      {rules::factorial, alone, 0, any},
      {rules::two_level, always, 2, 5},
      {rules::mirroring, always, 3, any},
      {rules::slicing, if_needed, 2, 2},
      {rules::doubling, always, 2, 2},
      {rules::latin_squares, always, 2, 2},
      {rules::products, always, 2, any},
      {rules::ternary_caps, if_needed, 3, 3},
      {rules::spreads, if_needed, 2, 2, max_runs_with_search},
      {rules::linear, if_needed, 2, any},
      {rules::diagonals, if_needed, 3, 3, max_runs_with_variety},
      {rules::four_level_triple, if_needed, 3, 3, max_runs_with_variety},
      {rules::ingredients, if_needed, 2, any},
      {rules::merging, if_needed, 2, 2, max_runs_with_search},
      {rules::weaving, if_needed, 2, 2, max_runs_with_search},
      {rules::splitting, if_needed, 2, 2, max_runs_with_search},
      {rules::pairing, if_needed, 2, 2, max_runs_with_search},
      {rules::completion, if_needed, 2, 2, max_runs_with_search},
      {rules::nesting, if_needed, 2, 2, max_runs_with_search},
      {rules::stacking, if_needed, 2, 2, max_runs_with_search},
      {rules::concatenation, last, 2, any},
  });
  return table;
}

Composer::Composer(const Stop* stop, const IngredientSupply& more)
    : planner_(composition_rules(), with_store(more), stop) {}

bool Composer::can_make(int runs, std::span<const int> levels, int strength) {
  return planner_.can_make(runs, levels, strength);
}

Array Composer::make_with_spares(int runs, std::span<const int> levels, int strength) {
  const Recipes& ways = planner_.recipes(ArraySize::of(runs, levels, strength));
  const Recipe& recipe = ways.at(ways.empty() ? 0 : turn_++ % ways.size());
  last_origin_ = recipe.origin;
  return recipe.make(random_);
}

Array Composer::make(int runs, std::span<const int> levels, int strength) {
  Array array = make_with_spares(runs, levels, strength);
  if (runs > max_runs_with_variety &&
      std::equal(levels.begin(), levels.end(), array.levels().begin(), array.levels().end()))
    return array;
  return drawn(array, levels, random_);
}

}  // namespace oasolve
