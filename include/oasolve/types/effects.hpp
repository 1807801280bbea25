#pragma once

#include <cstdint>
#include <optional>
#include <vector>

/// Main effects and two-factor interactions. Columns count from 0.
namespace oasolve {

/// A main effect or a two-factor interaction, and how far others can be mistaken for it.
struct Effect {
  /// The effect of some kind that it is most aliased with.
  struct Rival {
    int effect = -1;  ///< None if it is orthogonal to all of that kind.
    double aliasing = 0;
  };

  int first = 0;
  int second = -1;  ///< None for a main effect.
  int parameters = 0;
  int freedom = 0;  ///< Below `parameters` if a level, or a combination of levels, never occurs.
  Rival main = {};
  Rival interaction = {};

  [[nodiscard]] bool is_main() const { return second < 0; }
};

/// The aliasing of two effects is the root mean square of their canonical correlations: 0 if they are orthogonal, and 1
/// if the smaller lies wholly in the other. With two levels and strength 2 it is |J|/N.
struct EffectAliasing {
  int columns = 0;                  ///< The first so many are covered. Fewer than all would have taken too long.
  bool among_interactions = false;  ///< Whether interactions were also held against each other.
  std::vector<Effect> effects;      ///< The main effects in column order, then the interactions.
  std::vector<std::vector<double>> matrix;  ///< Of all pairs of effects, if they are few; else empty.

  /// The ranks of the models with the mean and the main effects, and with the interactions too, if they are quick to
  /// find.
  std::optional<int> main_rank;
  std::optional<int> full_rank;
};

/// What follows from the strength of an array and the aliasing of its effects. Blocks count as a main effect without
/// interactions. Effects are given by their place in EffectAliasing::effects. What would take too long stays unknown.
struct Estimability {
  struct Model {
    std::int64_t parameters = 0;  ///< With the mean.
    std::optional<std::int64_t> rank = {};
    std::optional<std::int64_t> residual_df = {};
    std::optional<bool> estimable = {};
  };

  /// The effects of one kind that are not orthogonal to all those of a second kind.
  struct Aliased {
    bool known = false;
    std::vector<int> effects = {};
    int worst = -1;            ///< The one that is most aliased,
    Effect::Rival rival = {};  ///< and with which.
  };

  Model main_model = {};
  Model full_model = {};                     ///< With all two-factor interactions.
  bool orthogonal = false;                   ///< The columns are balanced, and so are their pairs.
  bool ignores_higher_interactions = false;  ///< Those of three or more factors could disturb the estimates.
  Aliased mains_with_mains = {};
  Aliased mains_with_interactions = {};
  Aliased interactions_with_interactions = {};

  std::int64_t interactions = 0;
  std::optional<std::int64_t> clear_count = {};  ///< Of the interactions that are orthogonal to all other effects.
  std::vector<int> clear = {};                   ///< Those, if the aliasing covers all columns.
  std::vector<int> incomplete = {};              ///< The interactions with a combination of levels that never occurs.
};

/// The effects that can be mistaken for differences between blocks.
struct BlockConfounding {
  struct Entry {
    int first = 0;
    int second = -1;        ///< None for a main effect.
    double aliasing = 0;    ///< With the blocks, as EffectAliasing measures it.
    bool complete = false;  ///< Every contrast of the effect is one among the blocks.
  };

  int blocks = 0;
  int columns = 0;                  ///< The first so many are covered. More would have taken too long.
  std::vector<Entry> effects = {};  ///< Those that are not orthogonal to the blocks, main effects first.
};

}  // namespace oasolve
