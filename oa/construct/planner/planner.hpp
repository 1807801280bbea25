#pragma once

#include <map>
#include <string_view>

#include "oa/construct/planner/recipe.hpp"
#include "oa/construct/tabulate.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

class Planner;

/// A rule asks the planner for smaller arrays, and adds a recipe if they can be made.
struct CompositionRule {
  enum class Use {
    alone,  ///< If it has a recipe, no later rule is tried.
    always,
    if_needed,  ///< Only if the rules before it have no recipe.
    last        ///< The same, and not for can_make_in_one_piece().
  };

  void (*apply)(Planner&, const ArraySize&, Recipes&);
  Use use;
  int min_strength;
  int max_strength;
  int max_runs = max_constructed_runs;
};

/// Part of an array of strength 2 whose runs come in equal slices, one after the other. The rest is any array with a
/// run for each slice that contains the tied columns. Those are then dropped, for the frame has used them up.
struct SliceFrame {
  Array columns;
  Array ties;  ///< With a run for each slice, and perhaps no column.
  std::string origin;
};

/// The search over rules. It remembers its answers, and they do not depend on the order of the questions.
/// Once the stop is requested, every function throws Stopped.
class Planner {
 public:
  Planner(std::span<const CompositionRule> rules, IngredientSupply supply, const Stop* stop)
      : rules_(rules), supply_(std::move(supply)), stop_(stop) {}

  [[nodiscard]] const Stop& stop() const { return stop_; }

  const Recipes& recipes(const ArraySize& size);
  bool can_make(int runs, std::span<const int> levels, int strength);
  bool can_make_in_one_piece(const ArraySize& size) { return !in_one_piece(size).empty(); }

  /// By a recipe drawn at random. can_make() is true.
  Array make(int runs, std::span<const int> levels, int strength, RandomGenerator& random);

  /// How many columns with `levels` levels, up to `enough`, can stand beside the given ones.
  int max_columns(int runs, const LevelList& given, int levels, int enough, int strength = 2);

  /// Each choice among the wanted columns that can stand beside the given ones, and to which none can be added.
  /// The wanted levels fall, and so do those of each choice.
  const std::vector<LevelList>& widest_choices(int runs, const LevelList& given, const LevelList& wanted, int strength);

  const std::vector<Ingredient>& ingredients(int runs);

  /// What `source` gives for these runs. It is asked once for each name.
  const std::vector<SliceFrame>& frames(std::string_view name, int runs,
                                        const std::function<std::vector<SliceFrame>()>& source);

 private:
  const Recipes& in_one_piece(const ArraySize& size);
  void apply_rules(const ArraySize& size, bool last, Recipes& found);

  std::span<const CompositionRule> rules_;
  IngredientSupply supply_;
  Stop stop_;
  std::map<ArraySize, Recipes> in_one_piece_;
  std::map<ArraySize, Recipes> in_pieces_;
  std::map<std::pair<ArraySize, LevelList>, std::vector<LevelList>> choices_;
  std::map<int, std::vector<Ingredient>> ingredients_;
  std::map<std::pair<std::string_view, int>, std::vector<SliceFrame>> frames_;
};

/// Whether divisibility, Rao's bound and the limits of the constructions allow the size.
bool within_bounds(int runs, std::span<const int> levels, int strength);

/// The degrees of freedom of the main effects.
int degrees_of(std::span<const int> levels);

}  // namespace oasolve
