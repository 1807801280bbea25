#include "design/designer.hpp"

#include "design/blocks.hpp"
#include "design/proofs.hpp"
#include "oa/check/checker.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"
#include "search/heuristics/constructed.hpp"
#include "search/heuristics/exchange/exchange.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {
namespace {

using Origin = Design::Origin;

/// Work, in steps of about a nanosecond: too short to notice, and worth a wait.
constexpr double moment = 1.5e7;
constexpr double some_seconds = 1.5e9;

/// Past this, a moment is too short for an exchange to help.
constexpr int max_runs_to_improve = 100;

/// The array that has to exist. Blocks are a factor like any other where they need the whole strength.
std::vector<int> levels_to_find(const DesignRequest& request) {
  return request.model_order() + 1 >= request.strength ? request.with_blocks() : request.levels;
}

std::optional<Design> from_found(const Array& array, const DesignRequest& request, const Stop& stop) {
  const std::optional<Array> all = array.columns() == std::ssize(request.with_blocks())
                                       ? array
                                       : split_into_blocks(array, request, {10 * moment, stop});
  return all ? std::optional(Design::of(*all, request.blocks, Origin::search)) : std::nullopt;
}

Attempt by_enumeration(const DesignRequest& request, int runs, double steps, double seconds, const Stop& stop) {
  const std::vector<int> levels = levels_to_find(request);
  if (!is_worth_enumerating(runs, levels, request.strength)) return {};
  const Enumerated all = enumerate_quickly(runs, levels, request.strength, steps, seconds, stop);
  if (all.best) return {.design = from_found(*all.best, request, stop)};
  return all.complete ? Attempt{.impossible = "a complete enumeration finds none"} : Attempt();
}

Attempt in_a_moment(const DesignRequest& request, int runs, const Stop& stop) {
  const ScaledGwp bound = quick_lower_bound(runs, request.levels, 0.01, stop);
  if (strength(bound) < std::min<int>(request.factor_strength(), bound.size())) {
    return {.impossible = fmt::format("Delsarte's bound allows a strength of at most {}", strength(bound))};
  }
  return by_enumeration(request, runs, 1e5, 0.1, stop);
}

std::optional<Array> by_forward_search(const DesignRequest& request, int runs, std::uint64_t seed, const Stop& outer) {
  const Family asked{runs, request.strength, levels_to_find(request)};
  Family family = asked;
  std::sort(family.levels.rbegin(), family.levels.rend());
  Stop stop(&outer);
  std::optional<Array> found;
  Records records([&](const Record& record) {
    if (found || record.array.columns() < family.columns()) return;
    found = asked.arrange(record.array);
    stop.request();
  });
  search_forward(Problem(family), {seed, 1, 1, &stop}, records);
  return found;
}

/// A pattern that no array undercuts, and an array that has it if one was made on the way.
std::pair<ScaledGwp, std::optional<Array>> least_pattern(const Design& design, const Stop& stop) {
  const Array& array = design.array;
  ScaledGwp bound = quick_lower_bound(array.runs(), array.levels(), 0.015, stop);
  const int t = strength(design.pattern);
  // Only a size that is quick to enumerate whole is tried: one with a small index.
  if (bound != design.pattern && is_worth_enumerating(array.runs() * 4 / 3, array.levels(), t)) {
    const Enumerated all = enumerate_quickly(array.runs(), array.levels(), t, 3e3, 0.05, stop);
    if (all.complete && all.best) return {scaled_gwp(*all.best), all.best};
  }
  return {std::move(bound), std::nullopt};
}

/// Lowers the aberration for a moment, and tries to prove it the least.
Design polished(Design design, const DesignRequest& request, const Stop& stop) {
  const int runs = design.array.runs();
  design.proved = design.proved || strength(design.pattern) == request.factors();
  if (design.proved) return design;
  const auto offer = [&](const Array& array) {
    if (scaled_gwp(array) >= design.pattern) return;
    if (std::optional<Design> better = from_found(array, request, stop)) design = std::move(*better);
  };
  const auto [least, best] = least_pattern(design, stop);
  for (int t = 0; t < strength(design.pattern) && least != design.pattern && runs <= max_runs_to_improve;) {
    t = strength(design.pattern);
    if (t < 2 || t == request.factors() || !Exchange::can_take(runs, request.levels, t)) break;
    offer(improve_by_exchange(design.array, request.levels, t, {moment, stop}));
  }
  if (best) offer(*best);
  design.proved = design.pattern == least || strength(design.pattern) == request.factors();
  return design;
}

/// An orthogonal array of as many of the columns as can be composed, taken in this order.
Array orthogonal_part(int runs, const std::vector<int>& levels) {
  Composer composer;
  std::vector<int> kept;
  for (const int count : levels) {
    kept.push_back(count);
    if (!composer.can_make(runs, kept, 2)) kept.pop_back();
  }
  return kept.empty() ? Array(runs) : constructed_design(runs, kept, 2).value();
}

/// The checker counts in every set of columns, which is slow for a wide array, or sums over the pairs of runs, which is
/// slow for a long one. Where both would take long, that sum is taken on the packed array.
bool is_confirmed(const Array& array, int t) {
  const double by_sets = count_subsets(array.columns(), t) * t * array.runs();
  const double by_pairs = 8.0 * array.runs() * array.runs() * array.columns();
  if (std::min(by_sets, by_pairs) > some_seconds) return strength(scaled_gwp(array)) >= t;
  if (by_sets < by_pairs) return check::has_strength(array.rows(), array.levels(), t);
  return strength(check::scaled_gwp(array.rows(), array.levels())) >= t;
}

}  // namespace

Attempt design_with_runs(Sizes& sizes, int runs, const Stop& stop) {
  const DesignRequest& request = sizes.request();
  if (auto reason = sizes.obstacle(runs)) return {.impossible = std::move(reason)};
  Attempt attempt{.design = sizes.at_hand(runs)};
  if (!attempt.design) attempt = in_a_moment(request, runs, stop);
  const std::vector<int> levels = levels_to_find(request);
  const bool can_search = Exchange::can_take(runs, levels, request.strength);
  for (std::uint64_t round = 1; !attempt.design && !attempt.impossible && can_search && !stop.requested(); ++round) {
    const Array grown = grow_by_exchange(runs, levels, request.strength, {some_seconds, stop, round});
    if (grown.columns() == std::ssize(levels)) {
      attempt.design = from_found(grown, request, stop);
    } else if (round == 1 && is_worth_enumerating(runs, levels, request.strength)) {
      attempt = by_enumeration(request, runs, 1e7, 0, stop);
    } else if (const std::optional<Array> array = by_forward_search(request, runs, round, stop)) {
      attempt.design = from_found(*array, request, stop);
    }
  }
  if (attempt.design) attempt.design = polished(std::move(*attempt.design), request, stop);
  return attempt;
}

int first_open_size(Sizes& sizes, int from, int to, const Stop& stop) {
  constexpr int max_proofs = 8;
  BigInt runs = sizes.first_allowed(from);
  for (int proofs = 0; runs < to && proofs < max_proofs; ++proofs, runs = sizes.first_allowed(runs + 1)) {
    const int size = static_cast<int>(runs.get_si());
    if (sizes.reached(size)) break;
    const std::optional<std::string> reason = in_a_moment(sizes.request(), size, stop).impossible;
    if (!reason) break;
    sizes.rule_out(size, *reason);
  }
  return runs < to ? static_cast<int>(runs.get_si()) : to;
}

std::optional<Design> design_with_fewest_runs(Sizes& sizes, int min_runs, const Stop& stop) {
  const DesignRequest& request = sizes.request();
  const std::optional<int> reached = sizes.first_reached(min_runs, max_design_runs);
  const int end = std::min(reached.value_or(max_design_runs), most_solver_runs + 1);
  std::vector<int> open;
  for (BigInt runs = first_open_size(sizes, min_runs, end, stop); runs < end; runs = sizes.first_allowed(runs + 1)) {
    open.push_back(static_cast<int>(runs.get_si()));
  }

  std::optional<Design> design;
  const std::vector<int> levels = levels_to_find(request);
  for (auto runs = open.rbegin(); runs != open.rend() && Exchange::can_take(*runs, levels, request.strength); ++runs) {
    constexpr int close = 2;
    Array grown = grow_by_exchange(*runs, levels, request.strength, {moment, stop});
    const auto missing = [&] { return std::ssize(levels) - grown.columns(); };
    if (missing() > 0 && missing() <= close) {
      grown = grow_by_exchange(*runs, levels, request.strength, {some_seconds, stop});
    }
    std::optional<Design> found = missing() == 0 ? from_found(grown, request, stop) : std::nullopt;
    if (!found) break;
    design = std::move(found);
  }
  if (!design && reached) design = sizes.at_hand(*reached);
  return design ? std::optional(polished(std::move(*design), request, stop)) : std::nullopt;
}

Design nearly_orthogonal_design(Sizes& sizes, int runs, const Stop& stop) {
  const DesignRequest& request = sizes.request();
  if (sizes.reached(runs)) return polished(sizes.at_hand(runs).value(), request, stop);
  const std::vector<int> levels = request.with_blocks();
  std::vector<int> rising = levels;
  std::sort(rising.begin(), rising.end());
  std::vector<Array> starts{Array(runs), orthogonal_part(runs, rising),
                            orthogonal_part(runs, {rising.rbegin(), rising.rend()})};
  if (!sizes.obstacle(runs)) starts.push_back(grow_by_exchange(runs, levels, 2, {some_seconds / 4, stop}));
  Records records;
  for (std::uint64_t start = 0; start < starts.size(); ++start) {
    const Array array = improve_by_exchange(starts[start], levels, 2, {some_seconds / 4, stop, start});
    records.offer({array, scaled_gwp(array), start});
  }
  Design design = Design::of(records.best().front().array, request.blocks, Origin::search);
  design.proved = design.pattern == quick_lower_bound(runs, request.levels, 0.1, stop);
  return design;
}

void check_design(const Design& design, int promised_strength, int block_strength) {
  const auto require = [](const Array& array, int t) {
    if (!is_confirmed(array, t)) {
      throw CheckError(fmt::format("the array of {} runs fails the check of its strength {}", array.runs(), t));
    }
  };
  require(design.array, std::max(promised_strength, strength(design.pattern)));
  if (block_strength > 0 && !design.blocks.empty()) require(design.with_blocks(), block_strength + 1);
}

}  // namespace oasolve
