// A finding rests either on the strength, which is exact for any size, or on the aliasing of all effects. Where that
// covers only some columns, nothing is concluded from it.

#include <algorithm>

#include "analysis/effects.hpp"

namespace oasolve {
namespace {

/// Of the main effects or of the interactions, those that have a rival of the given kind.
Estimability::Aliased aliased_with(const std::vector<Effect>& effects, bool mains, Effect::Rival Effect::*kind) {
  Estimability::Aliased found{.known = true};
  for (int index = 0; index < std::ssize(effects); ++index) {
    const Effect::Rival& rival = effects[index].*kind;
    if (effects[index].is_main() != mains || rival.effect < 0) continue;
    if (found.effects.empty() || rival.aliasing > found.rival.aliasing + 1e-12) {
      found.worst = index;
      found.rival = rival;
    }
    found.effects.push_back(index);
  }
  return found;
}

Estimability::Model model_with(std::int64_t parameters, bool orthogonal, std::optional<int> rank, int runs) {
  Estimability::Model model{parameters, rank};
  if (orthogonal) model.rank = parameters;
  if (model.rank) model.residual_df = runs - *model.rank;
  if (model.rank || parameters > runs) model.estimable = model.rank == parameters;
  return model;
}

}  // namespace

Estimability estimability_of(const Array& array, std::optional<int> block_column, int strength,
                             const EffectAliasing& aliasing) {
  // A full factorial is as good as strength 4, however few its columns.
  const int t = strength == array.columns() ? std::max(strength, 4) : strength;
  const bool whole = aliasing.columns == array.columns();
  const std::int64_t factors = array.columns() - (block_column ? 1 : 0);
  std::int64_t mains = 1;
  std::int64_t interacting = 0;
  std::int64_t interactions = 0;
  for (int column = 0; column < array.columns(); ++column) {
    const int parameters = array.levels(column) - 1;
    mains += parameters;
    if (column == block_column) continue;
    interactions += interacting * parameters;
    interacting += parameters;
  }
  Estimability result{
      .main_model = model_with(mains, t >= 2, whole ? aliasing.main_rank : std::nullopt, array.runs()),
      .full_model = model_with(mains + interactions, t >= 4, whole ? aliasing.full_rank : std::nullopt, array.runs()),
      .orthogonal = t >= 2,
      .ignores_higher_interactions = array.columns() > 2 && strength < array.columns(),
      .mains_with_mains = {.known = t >= 2},
      .mains_with_interactions = {.known = t >= 3},
      .interactions_with_interactions = {.known = t >= 4},
      .interactions = factors * (factors - 1) / 2};
  if (t >= 4) result.clear_count = result.interactions;
  if (!whole) return result;
  const std::vector<Effect>& effects = aliasing.effects;
  if (t < 2) result.mains_with_mains = aliased_with(effects, true, &Effect::main);
  if (t < 3) result.mains_with_interactions = aliased_with(effects, true, &Effect::interaction);
  if (t < 4 && !aliasing.among_interactions) return result;
  if (t < 4) result.interactions_with_interactions = aliased_with(effects, false, &Effect::interaction);
  for (int index = aliasing.columns; index < std::ssize(effects); ++index) {
    const Effect& effect = effects[index];
    if (effect.freedom < effect.parameters) {
      result.incomplete.push_back(index);
    } else if (t >= 4 || (effect.main.effect < 0 && effect.interaction.effect < 0)) {
      result.clear.push_back(index);
    }
  }
  result.clear_count = std::ssize(result.clear);
  return result;
}

}  // namespace oasolve
