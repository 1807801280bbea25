#include "design/sizes.hpp"

#include <array>
#include <numeric>

#include <fmt/format.h>

#include "analysis/quick_resolution.hpp"
#include "catalog/catalog.hpp"
#include "catalog/ingredients.hpp"
#include "design/blocks.hpp"
#include "oa/construct/composer/constructed_arrays.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/linear/regular.hpp"
#include "oa/regular_fraction.hpp"
#include "oa/run_bounds.hpp"
#include "oa/subsets.hpp"
#include "optimum/bounds/existence.hpp"
#include "search/heuristics/backward/constructed_design.hpp"

namespace oasolve {
namespace {

IngredientSupply more_ingredients(const DesignSpec& spec) {
  return spec.use_catalog ? catalog_ingredients : IngredientSupply();
}

Design with_origin(Design design, std::string origin) {
  design.origin = std::move(origin);
  return design;
}

/// One that takes too long to find counts as just above complete aliasing, which would have been found.
double resolution_for_ties(const Array& array, int strength, const Stop& stop) {
  const std::optional<Resolution> resolution = quick_resolution(array, strength, stop);
  return resolution ? resolution->value : strength + 1.001;
}

}  // namespace

Sizes::Sizes(DesignSpec spec, const Stop& stop)
    : spec_(std::move(spec)),
      stop_(stop),
      step_(lcm(run_step(spec_.levels, spec_.strength), run_step(spec_.with_blocks(), spec_.model_order() + 1))),
      composer_(&stop, more_ingredients(spec_)) {}

BigInt Sizes::first_allowed(const BigInt& runs) const {
  BigInt size = std::max({runs, rao_bound(spec_.levels, spec_.strength), step_});
  size = (size + step_ - 1) / step_ * step_;
  while (size <= max_design_runs && obstacle(static_cast<int>(size.get_si()))) size += step_;
  return size;
}

std::optional<std::string> Sizes::obstacle(int runs) const {
  if (ruled_out_.contains(runs)) return ruled_out_.at(runs);
  if (auto reason = why_impossible(runs, spec_.levels, spec_.strength)) return reason;
  if (spec_.blocks > 1) {
    if (const auto reason = why_impossible(runs, spec_.with_blocks(), spec_.model_order() + 1)) {
      return fmt::format("the blocks must be orthogonal to the {}, and with them as a factor {}",
                         spec_.model_order() > 1 ? "interactions too" : "factors", *reason);
    }
    if (const BigInt needed = model_size(spec_.levels, spec_.model_order()) + spec_.blocks - 1; runs < needed) {
      return fmt::format(
          "the blocks must be orthogonal to the interactions too, and with them the effects need {} runs",
          needed.get_str());
    }
  }
  const std::optional<CatalogEntry> entry = spec_.use_catalog ? find_in_catalog(runs, spec_.levels) : std::nullopt;
  if (entry && entry->proved && strength(entry->pattern) < spec_.factor_strength()) {
    return fmt::format("the catalog's array of that size is proved to be the best, and has strength {}",
                       strength(entry->pattern));
  }
  return std::nullopt;
}

bool Sizes::reached(int runs) {
  stop_.throw_if_requested();
  if (runs % step_ != 0 || obstacle(runs)) return false;
  if (composer_.can_make(runs, spec_.with_blocks(), spec_.strength)) return true;
  return at_hand(runs).has_value();
}

std::optional<int> Sizes::first_reached(int from, int to) {
  for (BigInt runs = first_allowed(from); runs <= std::min(to, max_design_runs); runs += step_) {
    if (reached(static_cast<int>(runs.get_si()))) return runs.get_si();
  }
  return std::nullopt;
}

std::optional<int> Sizes::last_reached(int from, int to) {
  const BigInt least = first_allowed(from);
  for (BigInt runs = std::min(to, max_design_runs) / step_ * step_; runs >= least; runs -= step_) {
    if (reached(static_cast<int>(runs.get_si()))) return runs.get_si();
  }
  return std::nullopt;
}

const std::optional<Design>& Sizes::at_hand(int runs) {
  const auto [place, is_new] = designs_.try_emplace(runs);
  if (is_new) place->second = spec_.blocks > 1 ? blocked(runs) : unblocked(runs, spec_.levels);
  return place->second;
}

/// The factors' aberration counts first, and then the confounding with blocks, or else the generalized resolution.
void Sizes::keep_better(std::optional<Design>& best, Design design) const {
  const auto wins_tie = [&] {
    if (!design.blocks.empty()) return pattern_of(design.with_blocks(), stop_) < pattern_of(best->with_blocks(), stop_);
    const int t = strength(design.pattern);
    return resolution_for_ties(design.array, t, stop_) > resolution_for_ties(best->array, t, stop_);
  };
  if (!best || (design.pattern == best->pattern ? wins_tie() : design.pattern < best->pattern)) {
    best = std::move(design);
  }
}

/// The entry for these levels, or else the regular fraction, or else some columns of wider entries.
std::optional<Design> Sizes::from_catalog(int runs, const std::vector<int>& levels) const {
  if (!spec_.use_catalog) return std::nullopt;
  const int needed = std::min(spec_.strength, static_cast<int>(levels.size()));
  if (const std::optional<CatalogEntry> entry = find_in_catalog(runs, levels)) {
    if (strength(entry->pattern) < needed) return std::nullopt;
    return Design{entry->array, entry->pattern, DesignSource::catalog, entry->proved};
  }
  if (const std::optional<StoredFraction> stored = find_stored_fraction(runs, levels)) {
    if (stored->fraction.resolution() <= needed) return std::nullopt;
    return Design::of(array_of(stored->fraction), 1, DesignSource::catalog, stop_);
  }
  std::vector<Array> sources;
  for (CatalogEntry& entry : catalog_entries(runs)) {
    if (strength(entry.pattern) >= needed && columns_supplied(entry.array, levels) == std::ssize(levels)) {
      sources.push_back(std::move(entry.array));
    }
  }
  if (sources.empty()) return std::nullopt;
  return Design::of(best_projection(sources, levels, &stop_), 1, DesignSource::catalog, stop_);
}

std::optional<Design> Sizes::unblocked(int runs, const std::vector<int>& levels) {
  std::optional<Design> best = from_catalog(runs, levels);
  if ((best && best->proved) || !composer_.can_make(runs, levels, spec_.strength)) return best;
  const ConstructedDesign made =
      constructed_design(more_ingredients(spec_), runs, levels, spec_.strength, &stop_).value();
  keep_better(best, with_origin(Design::of(made.array, 1, DesignSource::construction, stop_), made.origin));
  if (const std::optional<Array> array = around_full_factorial(runs, levels)) {
    keep_better(best, with_origin(Design::of(*array, 1, DesignSource::construction, stop_),
                                  "copies of the full factorial, and a smaller array"));
  }
  if (const std::optional<Array> array = around_fold_over(runs, levels)) {
    keep_better(best, with_origin(Design::of(*array, 1, DesignSource::construction, stop_),
                                  "a folded Hadamard matrix, beside two copies of an array of half the runs"));
  }
  return best;
}

/// Copies of the full factorial add no words, so they leave the N²A_j of the few runs that go with them.
std::optional<Array> Sizes::around_full_factorial(int runs, const std::vector<int>& levels) {
  const BigInt product = run_step(levels, static_cast<int>(levels.size()));
  if (product > runs || runs % product == 0) return std::nullopt;
  const int cells = static_cast<int>(product.get_si());
  for (const int few : {runs % cells, runs % cells + cells}) {
    const std::optional<Design> rest = few < runs ? unblocked(few, levels) : std::nullopt;
    if (rest) return stacked(std::array{rest->array, Array::full_factorial(runs - few, levels)});
  }
  return std::nullopt;
}

/// With more two-level columns than half the runs: a folded Hadamard matrix, and beside each half the best array of
/// the other columns. Regular fractions of minimum aberration have this form. The pattern is the same for any matrix
/// and any order of the runs, and a random order avoids their complete aliasing.
std::optional<Array> Sizes::around_fold_over(int runs, const std::vector<int>& levels) {
  constexpr double work_for_orders = 5e6;
  const int half = runs / 2;
  const int columns = static_cast<int>(levels.size());
  if (runs % 8 != 0 || columns <= half || std::ranges::max(levels) > 2 || !has_hadamard_matrix(half))
    return std::nullopt;
  const std::optional<Design> rest = unblocked(half, std::vector(columns - half, 2));
  if (!rest) return std::nullopt;
  const Array folded = fold_over(hadamard_matrix(half).saturated());
  RandomGenerator random(1, 0);
  std::vector<int> order(half);
  std::iota(order.begin(), order.end(), 0);
  const auto draw = [&] {
    random.shuffle(order);
    return beside(folded, replicated(rest->array.select_runs(order), 2));
  };
  Array best = draw();
  double highest = resolution_for_ties(best, 2, stop_);
  for (int left = static_cast<int>(std::min(work_for_orders / 8 / count_subsets(columns, 3), 30.0)); left > 0; --left) {
    Array array = draw();
    if (const double resolution = resolution_for_ties(array, 2, stop_); resolution > highest) {
      highest = resolution;
      best = std::move(array);
    }
  }
  return best;
}

/// The best array may not split. Then a regular fraction may, or the blocks are made one more factor.
std::optional<Design> Sizes::blocked(int runs) {
  constexpr double work_for_blocks = 1e7;
  std::optional<Design> best;
  const std::vector<int> all_levels = spec_.with_blocks();
  const auto offer = [&](const Array& array, DesignSource source, const std::string& origin) {
    if (strength(pattern_of(array, stop_)) <= spec_.model_order()) return;
    Design design = with_origin(Design::of(array, spec_.blocks, source, stop_), origin);
    if (strength(design.pattern) >= spec_.factor_strength()) keep_better(best, std::move(design));
  };
  const auto split = [&](const Array& array, DesignSource source, const std::string& origin) {
    if (const auto all = split_into_blocks(array, spec_, {work_for_blocks, stop_})) offer(*all, source, origin);
  };

  const std::optional<Design> plain = unblocked(runs, spec_.levels);
  if (plain) split(plain->array, plain->source, plain->origin);
  if (plain && can_be_regular(runs, all_levels)) {
    offer(best_regular_fraction(runs, spec_.levels, spec_.blocks, &stop_), DesignSource::construction,
          "a regular fraction");
  }
  if (!best || !plain || best->pattern > plain->pattern) {
    if (const std::optional<Design> whole = unblocked(runs, all_levels))
      offer(whole->array, whole->source, whole->origin);
  }
  if (plain && !best && composer_.can_make(runs, spec_.levels, spec_.strength)) {
    const Array array = composer_.make(runs, spec_.levels, spec_.strength);
    split(array, DesignSource::construction, composer_.last_origin());
  }
  if (best && plain) best->proved = plain->proved && best->pattern == plain->pattern;
  return best;
}

}  // namespace oasolve
