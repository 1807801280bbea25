#include <algorithm>
#include <cmath>
#include <numeric>

#include "oa/construct/derived.hpp"
#include "oa/run_bounds.hpp"
#include "oa/subsets.hpp"
#include "search/heuristics/backward/backward.hpp"
#include "search/heuristics/forward/beam.hpp"
#include "search/heuristics/forward/forward.hpp"
#include "search/heuristics/portfolio/moves.hpp"

namespace oasolve {
namespace {

/// The given arrays or the constructed ones, in turn; null if neither have all columns.
const Array* any_source(Trial& trial, std::uint64_t number) {
  Sources* wider = trial.stock.wider();
  Sources* constructed = trial.stock.constructed(trial.start.stop);
  Sources* sources = wider != nullptr && (constructed == nullptr || number % 2 == 1) ? wider : constructed;
  if (sources == nullptr) return nullptr;
  const bool both = wider != nullptr && constructed != nullptr;
  Start start{both ? number / 2 : number, RandomGenerator(trial.start.random.word(), 0), trial.start.stop};
  const Array& source = sources->pick(start);
  return columns_supplied(source, trial.goal.family.levels) == trial.goal.family.columns() ? &source : nullptr;
}

/// A trial looks at up to this many sources.
constexpr std::uint64_t sources_in_a_trial = 24;
constexpr std::uint64_t min_sources_drawn = 4;

/// The solver's own estimates of work were made for two levels, and fall short by about this factor.
double solver_slowness(const Family& family) {
  const int levels = *std::max_element(family.levels.begin(), family.levels.end());
  return levels * levels / 2.5;
}

/// Of reducing the lattice for one long column, which those estimates leave out.
double reduction_work(const Family& family, int strength) {
  if (family.runs <= word_bits) return 0;
  return 0.3 * family.runs *
         std::pow(std::min<double>(family.runs, model_size(family.levels, strength - 1).get_d()), 3);
}

/// The narrowest problem that the array belongs to, with its columns in their order.
Problem problem_around(const Array& array, const Trial& trial) {
  Problem problem({array.runs(), std::min(strength(array), array.columns() - 1), array.levels()}, trial.goal.setup);
  const Family& family = problem.family();
  if (!family.two_level() || family.index() % 2 == 0 || family.index() == 1) return problem;
  Problem minimal = problem.with_minimal_j();
  return minimal.first_broken(array) == nullptr ? minimal : problem;
}

Array shuffled_columns(const Array& array, RandomGenerator& random) {
  std::vector<int> order(array.columns());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return array.project(order);
}

/// Takes the array in place of `current` unless it is worse.
void move_unless_worse(Trial& trial, std::optional<Candidate>& current, const Array& array) {
  std::optional<Candidate> next = trial.rate(array, current ? &*current : nullptr);
  if (next && (!current || trial.preference.compare(*next, *current) <= 0)) current = std::move(next);
}

void swap_within_source(Trial& trial, const Array& source, double end) {
  RandomGenerator& random = trial.start.random;
  std::vector<int> chosen = drawn_columns(source, trial.goal.family.levels, random);
  std::optional<Candidate> current = trial.rate(source.project(chosen), nullptr);
  const int swaps = (source.columns() - trial.goal.family.columns()) * trial.goal.family.columns();
  for (int stalled = 0; stalled < 2 * swaps && trial.spent < end; ++stalled) {
    const int other = random.below(source.columns());
    int& place = chosen[random.below(chosen.size())];
    if (source.levels(other) != source.levels(place) || std::count(chosen.begin(), chosen.end(), other) > 0) continue;
    const int old = std::exchange(place, other);
    std::optional<Candidate> next = trial.rate(source.project(chosen), current ? &*current : nullptr);
    const auto order = !current ? std::partial_ordering::less
                       : next   ? trial.preference.compare(*next, *current)
                                : std::partial_ordering::greater;
    if (order > 0) {
      place = old;
      continue;
    }
    if (order < 0 && next) stalled = 0;
    current = std::move(next);
  }
  if (current) trial.offer(current->array);
}

void swap_by_solver(Trial& trial) {
  constexpr int max_columns_tried = 48;
  const double slowness = solver_slowness(trial.goal.family);
  RandomGenerator& random = trial.start.random;
  std::optional<Candidate> current = trial.rate(trial.any_elite(), nullptr);
  while (current && trial.has_work_left()) {
    Array array = shuffled_columns(current->array, random);
    const Problem problem({array.runs(), std::min(strength(current->pattern), array.columns() - 1), array.levels()},
                          trial.goal.setup);
    const int levels = array.levels().back();
    array.remove_last();
    array = array.select_runs(array.sorted_order());
    ColumnFinder finder(problem, trial.start);
    const ColumnList& columns = finder.find(array, levels, nullptr, trial.work / (8 * slowness)).candidates;
    trial.spent += slowness * finder.spent() + reduction_work(problem.family(), problem.family().strength);
    for (std::size_t tried = 0; tried < std::min<std::size_t>(columns.size(), max_columns_tried); ++tried) {
      array.append(levels, columns[columns.size() > max_columns_tried ? random.below(columns.size()) : tried]);
      move_unless_worse(trial, current, array);
      array.remove_last();
    }
    trial.offer(current->array);
  }
}

}  // namespace

double projection_work(const Family& family, int source_columns) {
  return family.columns() * (0.5 * family.runs * family.runs * (3 * source_columns + 40) + 1e4);
}

double solving_work(const Family& family, int strength) {
  const double cells = count_subsets(family.columns(), strength - 1) * std::pow(family.levels.front(), strength - 1);
  const double node = (family.levels.front() - 1) * (300 + 10.0 * family.runs + 2 * cells * words_for(family.runs));
  return node * family.runs * (family.runs > word_bits ? family.runs / 8.0 : 4) + reduction_work(family, strength);
}

void project_wider(Trial& trial) {
  const Family& family = trial.goal.family;
  const Projections wanted{family.strength, family.columns(), family.columns(), family.levels};
  for (std::uint64_t turn = 0; turn < sources_in_a_trial && trial.has_work_left(); ++turn) {
    const Array* source =
        any_source(trial, turn == 0 ? trial.start.number : trial.start.random.below((trial.start.number + 1) * turn));
    if (source == nullptr) continue;
    if (source->columns() == family.columns()) {
      trial.offer(*source);
      continue;
    }
    BestArrays best_arrays;
    search_source(*source, wanted, trial.start, best_arrays);
    trial.spent += projection_work(family, source->columns());
    for (const FoundArray& found : best_arrays.best()) trial.offer(found.array);
  }
  trial.spent = std::max(trial.spent, trial.work / 8);
}

void solve_for_columns(Trial& trial) {
  RandomGenerator& random = trial.start.random;
  const double slowness = solver_slowness(trial.goal.family);
  const double work = trial.work / slowness;
  Array current = trial.any_elite();
  while (trial.has_work_left()) {
    Array base = shuffled_columns(current, random);
    const Problem problem = problem_around(base, trial);
    const Family& family = problem.family();
    const double affordable = std::clamp(trial.work / solving_work(trial.goal.family, family.strength), 1.0, 6.0);
    const int max_dropped = std::min(family.columns() - family.strength, static_cast<int>(affordable));
    const int dropped = random.between(1, random.between(1, max_dropped));
    for (int i = 0; i < dropped; ++i) base.remove_last();
    BestArrays best_arrays;
    EliteSet elite(family, problem.others(), trial.start, best_arrays, family.columns());
    ColumnFinder finder(problem, trial.start);
    Beam beam(family, problem.constraints(), finder, elite, trial.start);
    beam.grow(base, random.one_in(2) ? Aim::pattern : Aim::first_entry, {work / 20, work / 4});
    trial.spent += 3e4 + slowness * beam.spent() + dropped * reduction_work(family, family.strength);
    for (const FoundArray& found : best_arrays.best()) trial.offer(found.array);
    if (trial.found && trial.found->pattern <= scaled_gwp(current)) current = trial.found->array;
  }
}

void grow_forward(Trial& trial) {
  const Family& family = trial.goal.family;
  const Problem problem({family.runs, trial.state.strength, family.levels}, trial.goal.setup);
  std::optional<Array> found;
  BestArrays best_arrays([&](const FoundArray& record) {
    if (record.array.columns() == family.columns()) found = record.array;
  });
  const bool seeded = trial.state.best() != nullptr && trial.start.random.one_in(2);
  const double slowness = solver_slowness(family);
  trial.spent += slowness * grow_for(problem, seeded ? &trial.state.best()->array : nullptr, trial.work / slowness,
                                     trial.start, best_arrays);
  if (found) trial.offer(*found);
}

void swap_columns(Trial& trial) {
  const SearchState& state = trial.state;
  const bool can_solve = state.best() != nullptr && strength(state.elite.back()->pattern) >= 2 &&
                         trial.goal.family.columns() > 2 &&
                         solving_work(trial.goal.family, state.strength) < trial.work;
  if (can_solve && trial.start.number % 2 == 1) return swap_by_solver(trial);
  // One draw of columns from each source shows which source is worth a descent.
  const Array* best_source = nullptr;
  std::optional<Candidate> best_draw;
  for (std::uint64_t turn = 0; turn < sources_in_a_trial && (turn < min_sources_drawn || trial.spent < 4 * trial.work);
       ++turn) {
    const Array* source = any_source(trial, trial.start.number / 2 * sources_in_a_trial + turn);
    if (source == nullptr) continue;
    std::optional<Candidate> draw =
        trial.rate(drawn(*source, trial.goal.family.levels, trial.start.random), best_draw ? &*best_draw : nullptr);
    if (!draw || (best_draw && trial.preference.compare(*draw, *best_draw) >= 0)) continue;
    best_source = source;
    best_draw = std::move(draw);
  }
  if (best_draw) {
    trial.offer(best_draw->array);
    swap_within_source(trial, *best_source, std::min(trial.spent + trial.work, 4 * trial.work));
  }
  trial.spent = std::max(trial.spent, trial.work / 8);
}

}  // namespace oasolve
