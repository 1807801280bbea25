#include "design/designer.hpp"

#include "design/blocks.hpp"
#include "optimum/prover.hpp"
#include "search/heuristics/backward/constructed_design.hpp"
#include "search/heuristics/exchange/exchange.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {
namespace {

/// Work, in steps of about a nanosecond: too short to notice, and worth a wait.
constexpr double moment = 1.5e7;
constexpr double some_seconds = 1.5e9;

/// Past this, a moment is too short for an exchange to help.
constexpr int max_runs_to_improve = 100;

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

std::optional<Array> by_forward_search(const DesignSearch& search, const Family& asked, std::uint64_t seed) {
  const Family family = in_proof_order(asked);
  Stop stop(&search.stop);
  std::optional<Array> found;
  BestArrays records([&](const FoundArray& record) {
    if (found || record.array.columns() < family.columns()) return;
    found = asked.arrange(record.array);
    stop.request();
  });
  search_forward(Problem(family, search.setup), {seed, 1, 1, &stop}, records);
  return found;
}

/// What can be proved in a moment about the least pattern of the design's size.
Optimum optimum_near(const DesignSearch& search, const Design& design) {
  const Array& array = design.array;
  const Family family{array.runs(), strength(design.pattern), array.levels()};
  const double max_steps = is_worth_enumerating(array.runs() * 4 / 3, family) ? 3e3 : 0;
  return prove_quickly(family, {.array = array, .pattern = design.pattern}, {0.015, max_steps, 0.05}, search.stop,
                       search.setup);
}

/// An orthogonal array of as many of the columns as can be composed, taken in this order.
Array orthogonal_part(int runs, const std::vector<int>& levels, const Stop& stop) {
  Composer composer(&stop);
  std::vector<int> kept;
  for (const int count : levels) {
    kept.push_back(count);
    if (!composer.can_make(runs, kept, 2)) kept.pop_back();
  }
  return kept.empty() ? Array(runs) : constructed_design(runs, kept, 2, &stop).value();
}

}  // namespace

Attempt settle_quickly(const DesignSearch& search, int runs) {
  return by_prover(search, family_to_find(search.sizes.spec(), runs), {0.01, 1e5, 0.1});
}

std::optional<Design> search_briefly(const DesignSearch& search, int runs) {
  constexpr int close = 2;
  const Family family = family_to_find(search.sizes.spec(), runs);
  if (!Exchange::can_take(runs, family.levels, family.strength)) return std::nullopt;
  Array grown = grow_by_exchange(runs, family.levels, family.strength, {moment, search.stop});
  if (grown.columns() < family.columns() && grown.columns() + close >= family.columns()) {
    grown = grow_by_exchange(runs, family.levels, family.strength, {some_seconds, search.stop});
  }
  return grown.columns() == family.columns() ? from_found(search, grown) : std::nullopt;
}

Design polished(const DesignSearch& search, Design design) {
  const DesignSpec& spec = search.sizes.spec();
  const int runs = design.array.runs();
  design.proved = design.proved || strength(design.pattern) == spec.factors();
  if (design.proved) return design;
  const auto offer = [&](const Array& array) {
    if (pattern_of(array, search.sizes.stop()) >= design.pattern) return;
    if (std::optional<Design> better = from_found(search, array)) design = std::move(*better);
  };
  const Optimum optimum = optimum_near(search, design);
  const ScaledGwp& least = optimum.status == Optimum::Status::proved ? optimum.pattern : optimum.lower_bound;
  for (int t = 0; t < strength(design.pattern) && least != design.pattern && runs <= max_runs_to_improve;) {
    t = strength(design.pattern);
    if (t < 2 || t == spec.factors() || !Exchange::can_take(runs, spec.levels, t)) break;
    offer(improve_by_exchange(design.array, spec.levels, t, {moment, search.stop}));
  }
  if (optimum.array && optimum.pattern < design.pattern) offer(*optimum.array);
  design.proved = design.pattern == least || strength(design.pattern) == spec.factors();
  return design;
}

Attempt design_with_runs(const DesignSearch& search, int runs) {
  if (auto reason = search.sizes.obstacle(runs)) return {.impossible = std::move(reason)};
  Attempt attempt{.design = search.sizes.at_hand(runs)};
  if (!attempt.design) attempt = settle_quickly(search, runs);
  const Family family = family_to_find(search.sizes.spec(), runs);
  const bool can_search = Exchange::can_take(runs, family.levels, family.strength);
  for (std::uint64_t round = 1; !attempt.design && !attempt.impossible && can_search && !search.stop.requested();
       ++round) {
    const Array grown = grow_by_exchange(runs, family.levels, family.strength, {some_seconds, search.stop, round});
    if (grown.columns() == family.columns()) {
      attempt.design = from_found(search, grown);
    } else if (round == 1 && is_worth_enumerating(runs, family)) {
      attempt = by_prover(search, family, {0.01, 1e7});
    } else if (const std::optional<Array> array = by_forward_search(search, family, round)) {
      attempt.design = from_found(search, *array);
    }
  }
  if (attempt.design) attempt.design = polished(search, std::move(*attempt.design));
  return attempt;
}

Design nearly_orthogonal_design(const DesignSearch& search, int runs) {
  Sizes& sizes = search.sizes;
  if (sizes.reached(runs)) return polished(search, sizes.at_hand(runs).value());
  const std::vector<int> levels = sizes.spec().with_blocks();
  std::vector<int> rising = levels;
  std::sort(rising.begin(), rising.end());
  std::vector<Array> starts{Array(runs), orthogonal_part(runs, rising, sizes.stop()),
                            orthogonal_part(runs, {rising.rbegin(), rising.rend()}, sizes.stop())};
  if (!sizes.obstacle(runs)) starts.push_back(grow_by_exchange(runs, levels, 2, {some_seconds / 4, search.stop}));
  BestArrays records;
  for (std::uint64_t start = 0; start < starts.size(); ++start) {
    const Array array = improve_by_exchange(starts[start], levels, 2, {some_seconds / 4, search.stop, start});
    records.offer({array, pattern_of(array, sizes.stop()), start});
  }
  Design design = Design::of(records.best().front().array, sizes.spec().blocks, DesignSource::search, sizes.stop());
  const Optimum known{.array = design.array, .pattern = design.pattern};
  const Family family{runs, std::min(strength(design.pattern), 1), design.array.levels()};
  design.proved = prove_quickly(family, known, {0.1}, search.stop).status == Optimum::Status::proved;
  return design;
}

}  // namespace oasolve
