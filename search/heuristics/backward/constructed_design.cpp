#include "search/heuristics/backward/constructed_design.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/quick_resolution.hpp"
#include "oa/construct/composer/composer.hpp"
#include "oa/construct/composer/constructed_arrays.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/linear/regular.hpp"
#include "oa/construct/verify.hpp"
#include "oa/statistics/pair_counts.hpp"
#include "search/heuristics/backward/backward.hpp"

namespace oasolve {
namespace {

/// In steps of about a nanosecond.
constexpr double work_for_choosing = 1.2e7;
constexpr int max_variants = 24;

/// Up to here the classical arrays are made in no time, and add variety.
constexpr int max_runs_with_classical = 64;

int affordable(double cost, int most) { return static_cast<int>(std::min<double>(work_for_choosing / cost, most)); }

double pairs_of(int runs) { return runs * (runs + 1.0) / 2; }

/// How many columns of the array are columns of the source.
int shared_columns(const Array& array, const Array& source) {
  int shared = 0;
  for (int column = 0; column < array.columns(); ++column) {
    int other = 0;
    while (other < source.columns() && !std::ranges::equal(array.column(column), source.column(other))) ++other;
    shared += other < source.columns() ? 1 : 0;
  }
  return shared;
}

/// The first with the lowest pattern, unless it has a completely aliased main effect and a later one has none.
Array least_aliased_of_best(std::vector<FoundArray>& candidates, const Stop* stop) {
  const ScaledGwp lowest = std::ranges::min_element(candidates, {}, &FoundArray::pattern)->pattern;
  std::erase_if(candidates, [&](const FoundArray& found) { return found.pattern != lowest; });
  const Stop never;
  const auto unaliased = std::ranges::find_if(candidates, [&](const FoundArray& found) {
    return strength(lowest) != 2 ||
           !has_aliased_main_effect(quick_resolution(found.array, 2, stop != nullptr ? *stop : never));
  });
  return (unaliased == candidates.end() ? candidates.front() : *unaliased).array;
}

}  // namespace

Array best_projection(const std::vector<Array>& sources, std::span<const int> levels, const Stop* stop) {
  const int runs = sources.front().runs();
  const int columns = static_cast<int>(levels.size());
  int widest = 0;
  for (const Array& source : sources) widest = std::max(widest, source.columns());

  RandomGenerator random(1, 0);
  if (sources.size() == 1 && (widest == columns || runs > most_solver_runs)) {
    return drawn(sources.front(), levels, random);
  }
  BestArrays best_arrays;
  const double start_cost = pairs_of(runs) * columns * (3 * widest + 40) + 1e4 * columns;
  const int starts = widest == columns ? 0 : affordable(start_cost, 2 * max_variants);
  if (starts > 0 && runs <= most_solver_runs) {
    Sources projected(sources);
    search_backward(projected, {0, columns, columns, {levels.begin(), levels.end()}},
                    {.starts = static_cast<std::uint64_t>(starts), .threads = 1, .stop = stop}, best_arrays);
  }
  if (stop != nullptr) stop->throw_if_requested();
  const int draws = std::max<int>(sources.size(), starts > 0 ? 0 : affordable(30 * pairs_of(runs), max_variants));
  std::vector<FoundArray> candidates = best_arrays.best();
  for (int draw = 0; draw < draws; ++draw) {
    const Array array = drawn(sources[draw % sources.size()], levels, random);
    candidates.push_back({array, pair_statistics(array, stop).pattern});
  }
  return least_aliased_of_best(candidates, stop);
}

std::optional<Array> constructed_design(int runs, std::span<const int> levels, int strength, const Stop* stop) {
  std::optional<ConstructedDesign> design = constructed_design({}, runs, levels, strength, stop);
  return design ? std::optional(std::move(design->array)) : std::nullopt;
}

std::optional<ConstructedDesign> constructed_design(const IngredientSupply& more, int runs, std::span<const int> levels,
                                                    int strength, const Stop* stop) {
  const int columns = static_cast<int>(levels.size());
  Composer composer(stop, more);
  if (!composer.can_make(runs, levels, strength)) return std::nullopt;
  strength = std::min(strength, columns);
  while (strength < columns && composer.can_make(runs, levels, strength + 1)) ++strength;
  if (strength == columns) return ConstructedDesign{Array::full_factorial(runs, levels), "a full factorial"};

  std::vector<Array> sources;
  std::vector<std::string> origins;
  const int ways = static_cast<int>(composer.planner().recipes(ArraySize::of(runs, levels, strength)).size());
  const int variants = std::max(runs <= most_solver_runs ? std::min(3 * ways, max_variants) : 1,
                                affordable(30 * pairs_of(runs) + 1e3 * runs * columns, max_variants));
  for (int variant = 0; variant < variants; ++variant) {
    Array array = composer.make_with_spares(runs, levels, strength);
    if (std::find(sources.begin(), sources.end(), array) != sources.end()) continue;
    sources.push_back(std::move(array));
    origins.push_back(composer.last_origin());
  }
  if (runs <= max_runs_with_classical) {
    for (Array& array : constructed_arrays(runs, *std::max_element(levels.begin(), levels.end()))) {
      if (columns_supplied(array, levels) == columns) sources.push_back(std::move(array));
    }
  }
  origins.resize(sources.size(), sources.back().two_level() ? "a Hadamard matrix or a binary code" : "a finite field");
  Array best = best_projection(sources, levels, stop);
  const auto source =
      std::ranges::max_element(sources, {}, [&](const Array& one) { return shared_columns(best, one); });
  std::string origin = origins[source - sources.begin()];
  // With index 1 and equal levels, every array of the size has the same pattern.
  const bool one_pattern = runs == std::pow(*std::min_element(levels.begin(), levels.end()), strength);
  if (can_be_regular(runs, levels) && (!one_pattern || runs <= most_solver_runs)) {
    Array regular = best_regular_fraction(runs, levels, 1, stop);
    // A regular fraction has the lowest generalized resolution there can be, so it wins no tie.
    if (pair_statistics(regular, stop).pattern < pair_statistics(best, stop).pattern) {
      best = std::move(regular);
      origin = "a regular fraction";
    }
  }
  require_strength(best, strength, stop);
  return ConstructedDesign{std::move(best), std::move(origin)};
}

}  // namespace oasolve
