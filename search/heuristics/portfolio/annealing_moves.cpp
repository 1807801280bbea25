#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/heuristics/exchange/cooling.hpp"
#include "search/heuristics/portfolio/moves.hpp"

namespace oasolve {
namespace {

/// A weight moves by this factor after each trial, up if the array missed its target and down if not. So it settles
/// where the cold array only just stays orthogonal, which is where annealing does best.
constexpr double weight_step = 1.12;

/// Evenly on a logarithmic scale.
double any_between(double low, double high, RandomGenerator& random) {
  return low * std::pow(high / low, random.below(1024) / 1023.0);
}

Array with_random_columns(Array array, const Family& family, RandomGenerator& random) {
  std::vector<Level> entries(family.runs);
  for (const int levels : lacking_levels(array, family)) {
    for (int run = 0; run < family.runs; ++run) entries[run] = static_cast<Level>(run % levels);
    random.shuffle(entries);
    array.append_entries(levels, entries);
  }
  return array;
}

/// Mostly near the weight that has been learnt. Where the target is seldom met that weight is too high, so a third of
/// the draws go far below it.
double weight_near(double learnt, RandomGenerator& random) {
  return std::max(1.0, random.one_in(3) ? any_between(1 + learnt / 16, std::max(learnt, 12.0), random)
                                        : learnt * any_between(0.7, 1.5, random));
}

/// Most sizes do best near the middle of these rates, and a few far below it.
Cooling any_cooling(double work, RandomGenerator& random) {
  const double scale = random.one_in(5) ? 0.25 : 1;
  return {.first_rate = scale * any_between(0.007, 0.04, random),
          .last_rate = scale * any_between(0.001, 0.005, random),
          .work = work};
}

/// Lowers the entry of this order, and aims at the best array's entries before it.
Cooling cooling_for(Trial& trial, int order, double work) {
  const SearchState& state = trial.state;
  RandomGenerator& random = trial.start.random;
  order = std::min(order, trial.goal.family.columns());
  const double next = order > state.strength + 1 ? weight_near(state.next_weight, random) : 1;
  const double weight = weight_near(state.short_weight, random);
  Cooling cooling = any_cooling(work, random);
  for (int j = 1; j < order; ++j) {
    cooling.weights.push_back(j <= state.strength ? weight * next : next);
    cooling.target.push_back(state.best() != nullptr ? state.best()->pattern[j - 1].get_si() : 0);
  }
  cooling.weights.push_back(1);
  return cooling;
}

bool lacks_strength(const SearchState& state) {
  return state.best() == nullptr || strength(state.best()->pattern) < state.strength;
}

/// Where the strength is out of reach, longer words only pull the array away from the fewest short ones.
Cooling for_strength_alone(Trial& trial) {
  Cooling cooling = any_cooling(trial.work, trial.start.random);
  cooling.weights.assign(trial.state.strength, 1);
  return cooling;
}

Cooling gentle(Cooling cooling) {
  cooling.first_rate /= 2;
  return cooling;
}

/// Offers the result.
Cooled anneal(Trial& trial, const Array& start, const Cooling& cooling) {
  Cooled cooled =
      cool(start, cooling, trial.start.random, trial.start.stop).value_or(Cooled{start, true, cooling.work});
  trial.spent += cooled.work;
  trial.offer(cooled.array);
  return cooled;
}

/// First the new columns alone, and then all of them.
void complete(Trial& trial, const Array& part, int order, double work) {
  Array array = with_random_columns(part, trial.goal.family, trial.start.random);
  if (part.columns() < array.columns()) {
    Cooling cooling = cooling_for(trial, order, work / 2);
    cooling.fixed_columns = part.columns();
    array = anneal(trial, array, cooling).array;
  }
  anneal(trial, array, gentle(cooling_for(trial, order, work / 2)));
}

Array elite_part(Trial& trial) {
  RandomGenerator& random = trial.start.random;
  const Array& array = trial.any_elite();
  std::vector<int> kept(array.columns());
  std::iota(kept.begin(), kept.end(), 0);
  random.shuffle(kept);
  kept.resize(array.columns() - random.between(0, std::min(array.columns() / 2, 4)));
  return array.project(kept);
}

Array random_array(Trial& trial) {
  return with_random_columns(Array(trial.goal.family.runs), trial.goal.family, trial.start.random);
}

}  // namespace

void anneal_anew(Trial& trial) {
  const Array start = random_array(trial);
  if (lacks_strength(trial.state) && trial.start.random.one_in(2)) {
    anneal(trial, start, for_strength_alone(trial));
    return;
  }
  const bool on_target = anneal(trial, start, cooling_for(trial, trial.state.strength + 1, trial.work)).on_target;
  trial.short_weight_change = on_target ? 1 / weight_step : weight_step;
}

void anneal_elite(Trial& trial) {
  const int order = trial.state.strength + (lacks_strength(trial.state) && trial.start.random.one_in(2) ? 0 : 1);
  complete(trial, elite_part(trial), order, trial.work);
}

void anneal_later_entry(Trial& trial) {
  const int order =
      std::max(trial.state.strength + 2, trial.state.open_order()) + (trial.start.random.one_in(6) ? 1 : 0);
  const bool anew = trial.start.random.one_in(2);
  const Array start = anew ? random_array(trial) : trial.any_elite();
  const Cooling cooling = cooling_for(trial, order, trial.work);
  const bool on_target = anneal(trial, start, anew ? cooling : gentle(cooling)).on_target;
  trial.next_weight_change = on_target ? 1 / weight_step : weight_step;
}

void anneal_stronger(Trial& trial) {
  const Array start = random_array(trial);
  Cooling cooling = any_cooling(trial.work, trial.start.random);
  cooling.target.resize(trial.state.strength + 1);
  cooling.weights.assign(trial.state.strength + 1, any_between(4, 30, trial.start.random));
  cooling.weights.push_back(1);
  anneal(trial, start, cooling);
}

void anneal_around_part(Trial& trial) {
  const int strength = trial.state.strength;
  const bool stronger = trial.state.best() != nullptr && trial.start.random.one_in(2);
  trial.spent += 3e5 + 2e2 * trial.goal.family.runs * trial.goal.family.columns();
  complete(trial, trial.stock.part(strength + (stronger ? 1 : 0), trial.start.random, trial.start.stop), strength + 1,
           trial.work);
}

void polish(Trial& trial, const Array& array) {
  trial.offer(array);
  anneal(trial, array, gentle(cooling_for(trial, trial.state.strength + 1, trial.work / 4)));
}

}  // namespace oasolve
