#include "analysis/figures.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "analysis/aliasing.hpp"
#include "analysis/capacity.hpp"
#include "analysis/effects.hpp"
#include "analysis/interaction_model.hpp"
#include "analysis/word_types.hpp"
#include "oa/statistics/balance.hpp"
#include "oa/statistics/pair_counts.hpp"
#include "oa/subsets.hpp"
#include "symmetry/array_symmetry.hpp"

namespace oasolve {
namespace {

constexpr double first_budget_seconds = 2;
constexpr double budget_seconds_per_array = 0.01;
constexpr double steps_per_second = 1e9;
/// Less work than this is far below what each array adds to the budget, and not worth reading the clock for.
constexpr double min_timed_steps = 1e5;
constexpr std::size_t max_named_pairs = 100;
/// Where the budget has no room for all projections, the smaller ones get this much.
constexpr double steps_for_small_projections = 2e8;

}  // namespace

bool applies_to(CostlyFigure figure, std::span<const int> levels) {
  const auto all_have = [&](int count) {
    return std::count(levels.begin(), levels.end(), count) == std::ssize(levels);
  };
  if (figure == CostlyFigure::word_types) return !levels.empty() && !all_have(levels.front());
  return figure != CostlyFigure::j || all_have(2);
}

ArrayFigures cheap_figures(ArrayRecord record, const Stop& stop) {
  auto [pattern, pairs] = pair_statistics(record.array, &stop);
  ArrayFigures figures{
      .record = std::move(record), .pattern = std::move(pattern), .pairs_at_distance = std::move(pairs)};
  const Array& array = figures.record.array;
  figures.strength = strength(figures.pattern);
  if (figures.pairs_at_distance[0] > array.runs()) figures.repeated_runs = array.runs() - EqualRuns(array).sets();
  if (figures.strength < std::min(2, array.columns())) {
    figures.imbalances = find_imbalances(array, max_named_pairs, &stop);
  }
  if (!figures.record.blocks.empty()) figures.confounding = confounding_with_blocks(array, figures.record.blocks, stop);
  return figures;
}

CostlyFigures::CostlyFigures(std::span<const CostlyFigure> unlimited, int j_orders, const Stop& stop,
                             int projection_columns)
    : j_orders_(j_orders), projection_columns_(projection_columns), stop_(stop) {
  seconds_.fill(first_budget_seconds);
  for (const CostlyFigure figure : unlimited) {
    seconds_[static_cast<int>(figure)] = std::numeric_limits<double>::infinity();
  }
}

/// Work that needs more steps than the budget has room for is not begun. Throws Stopped.
template <typename Work>
void CostlyFigures::within_budget(CostlyFigure figure, double steps, const Work& work) {
  double& seconds = seconds_[static_cast<int>(figure)];
  if (steps > seconds * steps_per_second) throw Stopped();
  // nauty can take far more steps than the least that it needs.
  if (std::isinf(seconds) || (steps < min_timed_steps && figure != CostlyFigure::group)) return work(stop_);
  const Stop budget(&stop_, std::exchange(seconds, 0), Stop::Clock::thread);
  work(budget);
  seconds = budget.seconds_left();
}

void CostlyFigures::compute(CostlyFigure figure, ArrayFigures& figures) {
  const Array& array = figures.record.array;
  const double runs = array.runs();
  const int first_order = figures.strength + 1;
  const auto steps_for_sets = [&](int order) {
    return count_subsets(array.columns(), order) * (array.two_level() ? array.words() + 1 : runs);
  };
  switch (figure) {
    case CostlyFigure::resolution:
      return within_budget(figure, steps_for_sets(first_order), [&](const Stop& stop) {
        figures.resolution = generalized_resolution(array, figures.strength, stop);
      });
    case CostlyFigure::j:
      for (int order = first_order; order <= std::min(array.columns(), figures.strength + j_orders_); ++order) {
        within_budget(figure, steps_for_sets(order),
                      [&](const Stop& stop) { figures.j_frequencies.push_back(j_frequencies(array, order, stop)); });
      }
      return;
    case CostlyFigure::model:
      return within_budget(figure, interaction_model_steps(array),
                           [&](const Stop& stop) { figures.model = interaction_model(array, stop); });
    case CostlyFigure::group:
      return within_budget(figure, runs * (runs * words_for(array.columns()) + 500.0 * array.columns()),
                           [&](const Stop& stop) {
                             figures.group_order =
                                 ArraySymmetry(array, standard_colouring(array, &stop), Labelling::none, &stop).order();
                           });
    case CostlyFigure::capacity:
      return compute_capacity(figures);
    case CostlyFigure::word_types:
      return within_budget(figure, runs * runs + 1e4 * count_word_types(array) * array.columns(),
                           [&](const Stop& stop) { figures.word_types = word_types(array, stop); });
  }
}

void CostlyFigures::compute_capacity(ArrayFigures& figures) {
  const Array& array = figures.record.array;
  const std::vector<double> steps = projection_capacity_steps(array);
  const double room = seconds_[static_cast<int>(CostlyFigure::capacity)] * steps_per_second;
  const int wanted = std::min(array.columns(), projection_columns_);
  int columns = wanted;
  if (steps[wanted] > room) {
    while (columns > 1 && steps[columns] > std::min(room, steps_for_small_projections)) --columns;
  }
  within_budget(CostlyFigure::capacity, steps[columns],
                [&](const Stop& stop) { figures.capacity = projection_capacity(array, columns, stop); });
  if (columns < wanted) throw Stopped();
}

bool CostlyFigures::add(CostlyFigure figure, ArrayFigures& figures) {
  seconds_[static_cast<int>(figure)] += budget_seconds_per_array;
  try {
    if (applies_to(figure, figures.record.array.levels())) compute(figure, figures);
    return true;
  } catch (const Stopped&) {
    figures.left_out.push_back(figure);
    return false;
  }
}

}  // namespace oasolve
