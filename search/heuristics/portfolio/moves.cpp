// The table of moves, and what each asks for in a state of the search.

#include "search/heuristics/portfolio/moves.hpp"

#include <array>

#include "oa/run_bounds.hpp"
#include "search/heuristics/exchange/exchange.hpp"
#include "search/heuristics/exchange/exchange_search.hpp"
#include "search/symmetric/symmetric_search.hpp"

namespace oasolve {
namespace {

using Claim = Move::Claim;

/// The estimates of work in Exchange fall short by about this factor.
constexpr double tabu_slowness = 1.5;

/// Annealing does nothing in fewer than some tens of rounds through the columns.
Claim annealing(const SearchGoal& goal, double share, double length = 1) {
  const Family& family = goal.family;
  return {share, 40.0 * family.columns() * family.runs * (10 + family.runs / 4.0), length};
}

bool is_orthogonal(const SearchState& state) {
  return state.best() != nullptr && strength(state.elite.back()->pattern) >= 2;
}

bool next_entry_is_open(const SearchState& state) { return state.open_order() <= state.strength + 1; }

/// The strength at which any array at all would be a gain, or 0 if there is none.
int strength_to_reach(const SearchGoal& goal, const SearchState& state) {
  if (state.best() == nullptr) return goal.family.strength >= 2 ? state.strength : 0;
  if (strength(state.best()->pattern) < 2) return state.open_order() <= 2 && strength(state.lower_bound) >= 2 ? 2 : 0;
  return state.may_be_stronger() ? state.strength + 1 : 0;
}

/// For a source of orthogonal arrays that pays no heed to their aberration.
Claim orthogonal_start(const SearchGoal& goal, const SearchState& state) {
  const Family& family = goal.family;
  const int strength = strength_to_reach(goal, state);
  if (strength == 0 || !Exchange::can_take(family.runs, family.levels, strength)) return {};
  return {state.best() == nullptr ? 3.0 : 0.5, 10.0 * family.runs * family.runs * family.runs, 2};
}

void grow_by_tabu_search(Trial& trial) {
  const Family& family = trial.goal.family;
  const Array grown = grow_by_exchange(family.runs, family.levels, strength_to_reach(trial.goal, trial.state),
                                       {trial.work / tabu_slowness, trial.start.stop, trial.start.random.word()});
  trial.spent += trial.work;
  if (grown.columns() == family.columns()) polish(trial, grown);
}

/// It does better than annealing where the array is far from orthogonal.
void regrow_by_tabu_search(Trial& trial) {
  const Family& family = trial.goal.family;
  RandomGenerator& random = trial.start.random;
  const int strength = trial.state.strength;
  const Array start = random.one_in(2)   ? trial.any_elite()
                      : random.one_in(2) ? Array(family.runs)
                                         : trial.stock.part(strength, random, trial.start.stop);
  trial.spent += trial.work;
  trial.offer(improve_by_exchange(start, family.levels, strength,
                                  {trial.work / tabu_slowness, trial.start.stop, random.word()}));
}

/// The search with a prescribed group learns which groups are good, so it takes few and long trials.
Claim symmetric_start(const SearchGoal& goal, const SearchState& state) {
  const Family& family = goal.family;
  const int strength = strength_to_reach(goal, state);
  if (strength == 0 || strength >= family.columns() || family.runs > most_solver_runs ||
      family.runs % run_step(family.levels, strength) != 0 || rao_bound(family.levels, strength) > family.runs) {
    return {};
  }
  const bool has_none = !is_orthogonal(state);
  return {has_none ? 12.0 : 1.5, 2e3 * family.runs * family.runs, 24};
}

void grow_with_group(Trial& trial) {
  const Family& family = trial.goal.family;
  symmetric::Outcome outcome =
      symmetric::find_array({family.runs, strength_to_reach(trial.goal, trial.state), family.levels},
                            {.seed = trial.start.random.word(),
                             .max_work = static_cast<std::int64_t>(trial.work),
                             .stop = &trial.start.stop});
  trial.spent += static_cast<double>(outcome.work);
  if (outcome.supplied < family.columns()) return;
  while (outcome.array.columns() > family.columns()) outcome.array.remove_last();
  polish(trial, outcome.array);
}

constexpr std::array move_table{
    Move{[](const SearchGoal& goal, const SearchState&) {
           return Claim{1.5, projection_work(goal.family, (goal.family.columns() + goal.family.runs) / 2)};
         },
         project_wider},
    Move{[](const SearchGoal& goal, const SearchState& state) {
           return annealing(goal, next_entry_is_open(state) ? 6 : 1);
         },
         anneal_anew},
    Move{[](const SearchGoal& goal, const SearchState& state) {
           return annealing(goal, state.best() != nullptr && next_entry_is_open(state) ? 2 : 0, 0.5);
         },
         anneal_elite},
    Move{[](const SearchGoal& goal, const SearchState& state) {
           if (state.best() == nullptr || state.strength + 2 > goal.family.columns()) return Claim();
           return annealing(goal, next_entry_is_open(state) ? 1.5 : 6);
         },
         anneal_later_entry},
    Move{[](const SearchGoal& goal, const SearchState&) { return annealing(goal, 1.5, 0.5); }, anneal_around_part},
    Move{[](const SearchGoal& goal, const SearchState& state) {
           return is_orthogonal(state) && goal.family.columns() > 2
                      ? Claim{1, solving_work(goal.family, state.strength)}
                      : Claim();
         },
         solve_for_columns},
    Move{[](const SearchGoal& goal, const SearchState& state) {
           const Family& family = goal.family;
           const bool applies = state.best() != nullptr ? is_orthogonal(state) : family.strength >= 2;
           if (!applies || state.strength >= family.columns()) return Claim();
           return Claim{family.mixed() ? 1.0 : 3.0, family.columns() * solving_work(family, state.strength + 1), 6};
         },
         grow_forward},
    Move{[](const SearchGoal& goal, const SearchState& state) {
           const bool only_ties_left = state.open_order() > goal.family.columns();
           return Claim{
               !goal.criterion.is_gwp() ? 15.0
               : only_ties_left         ? 10.0
                                        : 0.0,
               1e3 * goal.family.columns() * goal.family.columns() + 6.0 * goal.family.runs * goal.family.runs};
         },
         swap_columns},
    Move{[](const SearchGoal& goal, const SearchState& state) {
           return annealing(goal, state.may_be_stronger() && state.strength + 2 <= goal.family.columns() ? 1.5 : 0);
         },
         anneal_stronger},
    Move{[](const SearchGoal& goal, const SearchState& state) {
           const Family& family = goal.family;
           if (state.best() == nullptr || !next_entry_is_open(state) ||
               !Exchange::can_take(family.runs, family.levels, state.strength))
             return Claim();
           return Claim{is_orthogonal(state) ? 0.5 : 5.0,
                        10.0 * family.columns() * family.runs * family.runs * family.runs, 2};
         },
         regrow_by_tabu_search},
    // Sources of orthogonal starts.
    Move{orthogonal_start, grow_by_tabu_search},
    Move{symmetric_start, grow_with_group},
};

}  // namespace

std::span<const Move> all_moves() { return move_table; }

}  // namespace oasolve
