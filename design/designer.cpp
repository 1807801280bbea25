#include "design/designer.hpp"

#include <array>
#include <bit>

#include "catalog/catalog.hpp"
#include "design/blocks.hpp"
#include "optimum/bounds/delsarte.hpp"
#include "optimum/prover.hpp"
#include "search/heuristics/exchange/exchange.hpp"

namespace oasolve {
namespace {

/// Work, in steps of about a nanosecond: too short to notice.
constexpr double moment = 1.5e7;

constexpr std::array<double, FirstDesign::stages> stage_work{4e7, 3e8, 1.2e9, 3.5e9};

constexpr double max_enumeration_seconds = 4;

/// Of the arrays that a search has found, so many of the best are tried for a split into blocks.
constexpr int max_splits = 4;

/// From this size on, two-level arrays of a power of two runs come from codes that seconds of search do not improve.
constexpr int min_runs_of_large_fraction = 128;

/// The array that has to exist. Blocks are a factor like any other where they need the whole strength.
Family family_to_find(const DesignSpec& spec, int runs) {
  std::vector<int> levels = spec.model_order() + 1 >= spec.strength ? spec.with_blocks() : spec.levels;
  return {runs, std::min<int>(spec.strength, levels.size()), std::move(levels)};
}

/// Only a small index gives a short enumeration a chance.
bool is_worth_enumerating(int runs, const Family& family) {
  const int t = family.strength;
  return t >= 2 && t < family.columns() && runs <= most_solver_runs && runs <= 8 << t;
}

std::optional<Design> from_found(const DesignSearch& search, const Array& array) {
  const DesignSpec& spec = search.sizes.spec();
  const std::optional<Array> all = array.columns() == std::ssize(spec.with_blocks())
                                       ? array
                                       : split_into_blocks(array, spec, {10 * moment, search.stop});
  return all ? std::optional(Design::of(*all, spec.blocks, DesignSource::search, search.sizes.stop())) : std::nullopt;
}

Attempt by_prover(const DesignSearch& search, const Family& family, QuickEffort effort) {
  if (!is_worth_enumerating(family.runs, family)) effort.max_steps = 0;
  const Optimum optimum = prove_quickly(family, {}, effort, search.stop, search.setup);
  if (optimum.array) return {.design = from_found(search, *optimum.array)};
  if (optimum.status != Optimum::Status::none) return {};
  if (const auto* bound = std::get_if<CountingBound>(&optimum.proof.value())) return {.impossible = bound->reason};
  if (std::holds_alternative<EnumerationProof>(*optimum.proof))
    return {.impossible = "a complete enumeration finds none"};
  return {.impossible = fmt::format("Delsarte's bound allows a strength of at most {}", strength(optimum.lower_bound))};
}

/// What can be proved in a moment about the least pattern of the design's size.
Optimum optimum_near(const DesignSearch& search, const Design& design) {
  const Array& array = design.array;
  const Family family{array.runs(), strength(design.pattern), array.levels()};
  const double max_steps = is_worth_enumerating(array.runs() * 4 / 3, family) ? 3e3 : 0;
  return prove_quickly(family, {.array = array, .pattern = design.pattern}, {0.015, max_steps, 0.05}, search.stop,
                       search.setup);
}

/// The lower bound is that of counting. Delsarte's has a limit in seconds, and must not steer a search that repeats.
SearchGoal goal_of(const DesignSearch& search, Family family) {
  SearchGoal goal{.family = std::move(family), .criterion = search.criterion, .setup = search.setup};
  Stop at_once;
  at_once.request();
  goal.lower_bound = delsarte_bound(goal.family.runs, goal.family.levels, at_once);
  if (search.sizes.spec().use_catalog) {
    for (CatalogEntry& entry : catalog_entries(goal.family.runs)) goal.given.push_back(std::move(entry.array));
  }
  return goal;
}

/// This part of the usual work, or of the search time that is left.
void run_for(ArraySearch& arrays, const DesignSearch& search, double part) {
  if (search.search_time == nullptr) {
    return arrays.run({.work = part * search.work, .threads = search.threads, .stop = &search.stop});
  }
  const Stop stop(&search.stop, part * search.search_time->seconds_left());
  arrays.run({.threads = search.threads, .stop = &stop});
}

/// Keeps the best design of one size, and the least pattern that is proved for it.
class Polisher {
 public:
  Polisher(const DesignSearch& search, Design design)
      : search_(search), preference_(search.criterion), design_(std::move(design)) {
    if (design_.proved) least_ = design_.pattern;
    try_proof();
  }

  /// A proof is tried again after a first short search, which often finds the best array.
  void search_factors(double part) {
    std::vector<Array> records;
    ArraySearch arrays(goal_of(search_, family(search_.sizes.spec().levels)), [&](const FoundArray& found) {
      if (found.pattern == least_) arrays.raise_lower_bound(least_);
      if (search_.on_progress) search_.on_progress(found.array.runs(), found.pattern);
      records.push_back(found.array);
    });
    arrays.offer(design_.array, search_.sizes.stop());
    records.clear();
    for (const double step : {0.05 * part, part}) {
      if (design_.pattern == least_) arrays.raise_lower_bound(least_);
      run_for(arrays, search_, step);
      for (int tries = 0; tries < max_splits && !records.empty() && !offer(records.back()); ++tries) records.pop_back();
      records.clear();
      try_proof();
    }
    split_best_ = arrays.best() && arrays.best()->pattern == design_.pattern;
  }

  /// The best array may not split into blocks. An array that has the blocks as one more factor does.
  void search_with_blocks() {
    if (split_best_) return;
    const DesignSpec& spec = search_.sizes.spec();
    ArraySearch arrays(goal_of(search_, family(spec.with_blocks())));
    arrays.offer(design_.with_blocks());
    run_for(arrays, search_, search_.search_time != nullptr ? 1 : 0.4);
    if (arrays.best() && strength(arrays.best()->pattern) > spec.model_order()) offer(arrays.best()->array);
    try_proof();
  }

  const Design& result() {
    design_.proved = design_.pattern == least_ || strength(design_.pattern) == design_.array.columns();
    return design_;
  }

 private:
  [[nodiscard]] Family family(std::vector<int> levels) const {
    return {design_.array.runs(), search_.sizes.spec().factor_strength(), std::move(levels)};
  }

  [[nodiscard]] Candidate rated(const Design& design) const {
    Candidate candidate{design.array, design.pattern};
    preference_.rate(candidate, search_.sizes.stop());
    return candidate;
  }

  bool offer(const Array& array) {
    std::optional<Design> design = from_found(search_, array);
    if (!design || preference_.compare(rated(*design), rated(design_)) >= 0) return false;
    // Between equal patterns, the confounding with blocks counts before the aliasing.
    const Stop& stop = search_.sizes.stop();
    if (preference_.pattern_first() && design->pattern == design_.pattern &&
        pattern_of(design->with_blocks(), stop) > pattern_of(design_.with_blocks(), stop)) {
      return false;
    }
    design_ = std::move(*design);
    return true;
  }

  void try_proof() {
    if (design_.pattern == least_ || std::exchange(tried_, design_.pattern) == design_.pattern) return;
    const Optimum optimum = optimum_near(search_, design_);
    const bool proved = optimum.status == Optimum::Status::proved;
    least_ = std::max(least_, proved ? optimum.pattern : optimum.lower_bound);
    if (proved && optimum.pattern < design_.pattern) offer(optimum.array.value());
  }

  const DesignSearch& search_;
  Preference preference_;
  Design design_;
  ScaledGwp least_;
  ScaledGwp tried_;
  bool split_best_ = true;
};

bool is_worth_searching(const DesignSearch& search, const Design& design) {
  const Array& array = design.array;
  const int runs = array.runs();
  if (runs > most_solver_runs || array.columns() > most_solver_columns) return false;
  if (search.search_time != nullptr) return !search.search_time->requested();
  const bool large_fraction =
      array.two_level() && runs >= min_runs_of_large_fraction && std::has_single_bit(static_cast<unsigned>(runs));
  return !large_fraction || design.proved || !search.criterion.is_gwp();
}

}  // namespace

Attempt settle_quickly(const DesignSearch& search, int runs) {
  return by_prover(search, family_to_find(search.sizes.spec(), runs), {0.01, 1e5, 0.1});
}

bool FirstDesign::can_take(const DesignSpec& spec, int runs) {
  const Family family = family_to_find(spec, runs);
  return Exchange::can_take(runs, family.levels, family.strength);
}

FirstDesign::FirstDesign(const DesignSearch& search, int runs)
    : search_(search), family_(family_to_find(search.sizes.spec(), runs)) {}

Attempt FirstDesign::run_stage(int stage, const Stop& stop) {
  if (search_.on_progress) search_.on_progress(family_.runs, {});
  if (!arrays_) {
    SearchGoal goal = goal_of(search_, family_);
    goal.criterion = {};
    arrays_ = std::make_unique<ArraySearch>(std::move(goal));
  }
  // An array that does not split into blocks is followed by better ones, which may.
  const bool any_array = !arrays_->best();
  arrays_->run({.work = stage_work[std::min(stage, stages - 1)],
                .any_array = any_array,
                .threads = search_.threads,
                .stop = &stop});
  if (arrays_->best()) return {.design = from_found(search_, arrays_->best()->array)};
  if (stage != stages - 2 || !is_worth_enumerating(family_.runs, family_)) return {};
  return by_prover({search_.sizes, search_.setup, stop}, family_,
                   {0.01, 1e7, search_.until_stop ? 0 : max_enumeration_seconds});
}

bool FirstDesign::comes_close() const {
  const int columns =
      grow_by_exchange(family_.runs, family_.levels, family_.strength, {moment, search_.stop}).columns();
  return columns + std::max(2, family_.columns() / 3) >= family_.columns();
}

Design polished(const DesignSearch& search, Design design) {
  design.proved = design.proved || strength(design.pattern) == design.array.columns();
  if (strength(design.pattern) == design.array.columns()) return design;
  const bool blocked = !design.blocks.empty();
  Polisher polisher(search, std::move(design));
  if (is_worth_searching(search, polisher.result())) {
    polisher.search_factors(blocked ? 0.6 : 1);
    if (blocked) polisher.search_with_blocks();
  }
  return polisher.result();
}

Attempt design_with_runs(const DesignSearch& search, int runs) {
  if (auto reason = search.sizes.obstacle(runs)) return {.impossible = std::move(reason)};
  Attempt attempt{.design = search.sizes.at_hand(runs)};
  if (!attempt.design) attempt = settle_quickly(search, runs);
  if (!attempt.design && !attempt.impossible) {
    if (!FirstDesign::can_take(search.sizes.spec(), runs)) return {.too_large = true};
    FirstDesign first(search, runs);
    const auto has_time = [&] {
      return search.until_stop || (search.search_time != nullptr && !search.search_time->requested());
    };
    for (int stage = 0; !attempt.design && !attempt.impossible && !search.stop.requested(); ++stage) {
      if (stage >= FirstDesign::stages && !has_time()) break;
      attempt =
          first.run_stage(stage, stage < FirstDesign::stages || search.until_stop ? search.stop : *search.search_time);
    }
  }
  if (attempt.design) attempt.design = polished(search, std::move(*attempt.design));
  return attempt;
}

Design nearly_orthogonal_design(const DesignSearch& search, int runs) {
  Sizes& sizes = search.sizes;
  if (sizes.reached(runs)) return polished(search, sizes.at_hand(runs).value());
  const std::vector<int> levels = sizes.spec().with_blocks();
  ArraySearch arrays(goal_of(search, {runs, 0, levels}), [&](const FoundArray& found) {
    if (search.on_progress) search.on_progress(runs, found.pattern);
  });
  arrays.offer(improve_by_exchange(Array(runs), levels, 2, {4 * moment, search.stop}));
  const auto proved = [&](const Array& array, const ScaledGwp& pattern) {
    const Family family{runs, std::min(strength(pattern), 1), array.levels()};
    return prove_quickly(family, {.array = array, .pattern = pattern}, {0.1}, search.stop).status ==
           Optimum::Status::proved;
  };
  run_for(arrays, search, 0.05);
  const FoundArray& best = arrays.best().value();
  if (proved(best.array, best.pattern)) arrays.raise_lower_bound(best.pattern);
  run_for(arrays, search, 1);
  Design design = Design::of(best.array, sizes.spec().blocks, DesignSource::search, sizes.stop());
  design.proved = proved(design.array, design.pattern);
  return design;
}

}  // namespace oasolve
