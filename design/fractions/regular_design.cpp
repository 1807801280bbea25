// The best known fraction is taken if the factors can be put on its columns so as to meet the restrictions. If not,
// a search makes a fraction for them.

#include "design/fractions/regular_design.hpp"

#include <bit>
#include <numeric>

#include "catalog/catalog.hpp"
#include "design/aliases/aliases.hpp"
#include "design/fractions/placement.hpp"
#include "oa/construct/linear/regular.hpp"
#include "oa/regular_fraction.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve {
namespace {

std::optional<std::string> obstacle_to_fraction(const Sizes& sizes, const Restrictions& restrictions, int runs) {
  if (!std::has_single_bit(static_cast<unsigned>(runs))) return "the runs of a regular fraction are a power of 2";
  if (auto reason = sizes.obstacle(runs)) return reason;
  const DesignSpec& spec = sizes.spec();
  if (restrictions.plots >= runs) return "a whole plot needs at least 2 runs";
  if (restrictions.clear.empty()) return std::nullopt;
  if (const auto needed = spec.factors() + std::ssize(restrictions.clear) + spec.blocks; needed > runs) {
    return fmt::format("the mean, the main effects{} and those interactions need {} runs",
                       spec.blocks > 1 ? ", the blocks" : "", needed);
  }
  // Both limits are from Chen and Hedayat (1998).
  const int widest = spec.strength == 3 && spec.factors() > 3 ? runs / 4 + 1 : runs / 2;
  if (spec.factors() > widest) return "no interaction is clear with more than " + counted(widest, "factor");
  return std::nullopt;
}

std::pair<Fraction, DesignSource> best_known_fraction(const Sizes& sizes, int runs) {
  const DesignSpec& spec = sizes.spec();
  Fraction fraction{runs};
  if (spec.factors() <= std::countr_zero(static_cast<unsigned>(runs))) {
    for (int factor = 0; factor < spec.factors(); ++factor) fraction.points.push_back(1 << factor);
    return {fraction, DesignSource::construction};
  }
  if (const auto stored = spec.use_catalog ? find_stored_fraction(runs, spec.factors()) : std::nullopt) {
    fraction.points = points_of(stored->fraction);
    return {fraction, DesignSource::catalog};
  }
  fraction.points = regular_columns(best_regular_fraction(runs, spec.levels, 1, &sizes.stop())).value().points;
  std::stable_partition(fraction.points.begin(), fraction.points.end(),
                        [](int point) { return std::has_single_bit(static_cast<unsigned>(point)); });
  return {fraction, DesignSource::construction};
}

/// Reorders the points so that the interactions are clear, by a short backtracking search.
bool assign_columns(Fraction& fraction, const Restrictions& restrictions) {
  std::vector<int>& points = fraction.points;
  const int factors = static_cast<int>(points.size());
  std::vector<int> effects_at(fraction.runs);
  std::vector<std::vector<int>> earlier_partners(factors);
  std::vector<std::size_t> wanted(factors);
  for (const auto& [a, b] : restrictions.clear) {
    earlier_partners[b].push_back(a);
    ++wanted[a];
    ++wanted[b];
  }
  for (int a = 0; a < factors; ++a) {
    ++effects_at[points[a]];
    for (int b = 0; b < a; ++b) ++effects_at[points[a] ^ points[b]];
  }
  std::vector<std::size_t> offered(fraction.runs);
  for (const int point : points) {
    offered[point] = std::ranges::count_if(points, [&](int other) { return effects_at[point ^ other] == 1; });
  }
  std::vector<int> order(factors);
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](int factor) { return wanted[factor] == 0; });

  int steps_left = 50'000;
  const std::function<bool(std::size_t)> assign = [&](std::size_t depth) {
    if (depth == order.size()) return true;
    const int factor = order[depth];
    for (int shift = 0; shift < factors && --steps_left > 0; ++shift) {
      const int other = (factor + shift) % factors;
      const int point = points[other];
      const auto is_clear = [&](int partner) { return effects_at[point ^ points[partner]] == 1; };
      if ((other < factor && wanted[other] > 0) || offered[point] < wanted[factor] ||
          !std::ranges::all_of(earlier_partners[factor], is_clear)) {
        continue;
      }
      std::swap(points[factor], points[other]);
      if (assign(depth + 1)) return true;
      std::swap(points[factor], points[other]);
    }
    return false;
  };
  return assign(0);
}

}  // namespace

Attempt regular_design(const DesignSearch& search, const Restrictions& restrictions, int runs, double work) {
  constexpr int max_assignments = 20;
  constexpr int max_runs_to_settle = 64;
  const Sizes& sizes = search.sizes;
  const DesignSpec& spec = sizes.spec();
  if (auto reason = obstacle_to_fraction(sizes, restrictions, runs)) return {.impossible = std::move(reason)};

  auto [fraction, source] = best_known_fraction(sizes, runs);
  const ScaledGwp least = design_of(fraction, source, sizes.stop()).pattern;
  Attempt attempt;
  if (strength(least) >= spec.factor_strength()) {
    RandomGenerator random(1, 0);
    for (int tries = 0; tries < max_assignments && !attempt.design; ++tries, random.shuffle(fraction.points)) {
      sizes.stop().throw_if_requested();
      if (assign_columns(fraction, restrictions) && divide_fraction(fraction, spec, restrictions)) {
        attempt.design = design_of(fraction, source, sizes.stop());
      }
    }
    if (attempt.design && restrictions.hard.empty()) return attempt;
  } else if (runs > max_runs_to_settle && source == DesignSource::catalog) {
    return {};
  }

  // The stronger fractions are few and hard to meet by chance, so they get a search of their own.
  DesignSpec stronger = spec;
  if (spec.strength == 2 && strength(least) > 2) stronger.strength = 3;
  Placement placed = place_factors(stronger, restrictions, runs, work, search.stop);
  if (!placed.fraction && stronger.strength != spec.strength) {
    placed = place_factors(spec, restrictions, runs, work, search.stop);
  }
  if (placed.fraction) {
    Design design = design_of(*placed.fraction, DesignSource::search, sizes.stop());
    if (!attempt.design || design.pattern <= attempt.design->pattern) attempt.design = std::move(design);
  } else if (placed.complete) {
    attempt.impossible = "a complete search finds no such fraction";
  }
  return attempt;
}

Array principal_fraction(const Array& array) {
  const std::optional<RegularColumns> regular = regular_columns(array);
  if (!regular) return array;
  Array principal(array.runs());
  for (int column = 0; column < array.columns(); ++column) {
    std::vector<Level> entries = array.entries(column);
    for (Level& entry : entries) entry ^= regular->negative[column] ? 1 : 0;
    principal.append_entries(2, entries);
  }
  return principal;
}

}  // namespace oasolve
