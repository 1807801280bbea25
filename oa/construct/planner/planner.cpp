#include "oa/construct/planner/planner.hpp"

#include <numeric>

#include "oa/run_bounds.hpp"

namespace oasolve {
namespace {

/// The same test as for any strength, without big numbers: most questions are at strength 2.
bool within_bounds_of_pairs(int runs, std::span<const int> levels) {
  if (degrees_of(levels) >= runs) return false;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    if (i > 0 && levels[i] == levels[i - 1]) continue;
    for (const int other : levels.subspan(i + 1)) {
      if (runs % (levels[i] * other) != 0) return false;
    }
  }
  return true;
}

}  // namespace

int degrees_of(std::span<const int> levels) {
  return std::accumulate(levels.begin(), levels.end(), -static_cast<int>(levels.size()));
}

bool within_bounds(int runs, std::span<const int> levels, int strength) {
  if (runs > max_constructed_runs || static_cast<double>(runs) * levels.size() > max_constructed_entries) return false;
  if (strength == 2 && levels.size() >= 2) return within_bounds_of_pairs(runs, levels);
  return runs % run_step(levels, strength) == 0 && runs >= rao_bound(levels, strength);
}

void Planner::apply_rules(const ArraySize& size, bool last, Recipes& found) {
  if (!within_bounds(size.runs, size.levels, size.strength)) return;
  for (const CompositionRule& rule : rules_) {
    if ((rule.use == CompositionRule::Use::last) != last || size.runs > rule.max_runs) continue;
    if (size.strength < rule.min_strength || size.strength > rule.max_strength) continue;
    if (rule.use == CompositionRule::Use::always || found.empty()) rule.apply(*this, size, found);
    if (rule.use == CompositionRule::Use::alone && !found.empty()) return;
  }
}

const Recipes& Planner::in_one_piece(const ArraySize& size) {
  stop_.throw_if_requested();
  const auto [place, is_new] = in_one_piece_.try_emplace(size);
  if (is_new) apply_rules(size, false, place->second);
  return place->second;
}

const Recipes& Planner::recipes(const ArraySize& size) {
  if (const Recipes& found = in_one_piece(size); !found.empty()) return found;
  const auto [place, is_new] = in_pieces_.try_emplace(size);
  if (is_new) apply_rules(size, true, place->second);
  return place->second;
}

bool Planner::can_make(int runs, std::span<const int> levels, int strength) {
  const ArraySize size = ArraySize::of(runs, levels, strength);
  return (strength != 2 || within_bounds(runs, size.levels, strength)) && !recipes(size).empty();
}

Array Planner::make(int runs, std::span<const int> levels, int strength, RandomGenerator& random) {
  const Recipes& ways = recipes(ArraySize::of(runs, levels, strength));
  return ways.at(ways.empty() ? 0 : random.below(ways.size())).make(random);
}

int Planner::max_columns(int runs, const LevelList& given, int levels, int enough, int strength) {
  const auto works = [&](int columns) { return can_make(runs, with_columns(given, levels, columns), strength); };
  if (strength >= 2) enough = std::min(enough, (runs - 1 - degrees_of(given)) / (levels - 1));
  if (enough <= 0) return 0;
  if (works(enough)) return enough;
  int reached = 0;
  while (enough - reached > 1) {
    const int middle = (reached + enough) / 2;
    (works(middle) ? reached : enough) = middle;
  }
  return reached;
}

const std::vector<LevelList>& Planner::widest_choices(int runs, const LevelList& given, const LevelList& wanted,
                                                      int strength) {
  ArraySize limits{runs, strength, {}};
  const int room = runs - 1 - degrees_of(given);
  int alike = 0;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    alike = i > 0 && wanted[i] == wanted[i - 1] ? alike + 1 : 1;
    if (runs % wanted[i] == 0 && alike * (wanted[i] - 1) <= room) limits.levels.push_back(wanted[i]);
  }
  if (const auto known = choices_.find({limits, given}); known != choices_.end()) return known->second;

  // Take each number of the columns with the most levels, and choose among the others beside them.
  std::vector<LevelList> choices;
  if (limits.levels.empty()) {
    choices.emplace_back();
  } else {
    const int largest = limits.levels.front();
    const LevelList others(limits.levels.begin() + limits.columns_with(largest), limits.levels.end());
    const int most = max_columns(runs, given, largest, limits.columns_with(largest), strength);
    for (int columns = most; columns >= (others.empty() ? most : 0); --columns) {
      const LevelList more_given = with_columns(given, largest, columns);
      if (columns > 0 && !can_make(runs, more_given, strength)) continue;
      for (const LevelList& rest : widest_choices(runs, more_given, others, strength)) {
        const auto holds_rest = [&](const LevelList& choice) {
          return std::includes(choice.begin(), choice.end(), rest.begin(), rest.end(), std::greater<>());
        };
        if (std::none_of(choices.begin(), choices.end(), holds_rest)) {
          choices.push_back(joined(LevelList(columns, largest), rest));
        }
      }
    }
  }
  return choices_.try_emplace({limits, given}, std::move(choices)).first->second;
}

const std::vector<Ingredient>& Planner::ingredients(int runs) {
  const auto [place, is_new] = ingredients_.try_emplace(runs);
  if (is_new) place->second = supply_(runs);
  return place->second;
}

const std::vector<SliceFrame>& Planner::frames(std::string_view name, int runs,
                                               const std::function<std::vector<SliceFrame>()>& source) {
  const auto [place, is_new] = frames_.try_emplace({name, runs});
  if (is_new) place->second = source();
  return place->second;
}

}  // namespace oasolve
