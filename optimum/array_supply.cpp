#include "optimum/array_supply.hpp"

#include "catalog/catalog.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {
namespace {

constexpr double forward_work = 2e7;

}  // namespace

ArraySupply::ArraySupply(OptimumTracker& tracker, const SolverSetup& setup, std::vector<Array> given, bool use_catalog,
                         std::uint64_t seed)
    : tracker_(tracker),
      goal_{.family = tracker.family(), .given = std::move(given), .setup = setup, .seed = seed},
      setup_(setup),
      seed_(seed),
      use_catalog_(use_catalog) {}

void ArraySupply::search(const SearchEffort& effort) {
  const Optimum known = tracker_.answer();
  if (known.status == Optimum::Status::none) return;
  const bool constrained = !tracker_.constraints().empty();
  if (!search_) {
    if (use_catalog_) {
      for (CatalogEntry& entry : catalog_entries(goal_.family.runs)) goal_.given.push_back(std::move(entry.array));
    }
    if (constrained) {
      for (const Array& array : goal_.given) tracker_.offer(array);
    }
    search_.emplace(std::move(goal_), [this](const FoundArray& found) { tracker_.offer(found.array); });
  }
  if (constrained) {
    // The best of all arrays often satisfies the constraints, so that search has one short turn.
    if (!prepared()) search_->run({.work = forward_work, .threads = effort.threads, .stop = effort.stop});
    return grow_under_constraints(effort);
  }
  search_->raise_lower_bound(known.lower_bound);
  if (known.array) search_->offer(*known.array);
  search_->run(effort);
}

void ArraySupply::grow_under_constraints(const SearchEffort& effort) {
  const Stop stop(effort.stop);
  BestArrays grown([this](const FoundArray& found) { tracker_.offer(found.array); });
  try {
    for (double spent = 0; spent < std::min(effort.work, effort.patience) && !tracker_.settled();) {
      stop.throw_if_requested();
      Start start{starts_, RandomGenerator(seed_, starts_), stop};
      const Optimum known = tracker_.answer();
      const bool from_best = starts_++ % 2 == 1 && known.array;
      Family family = tracker_.family();
      if (from_best) family.strength = strength(known.pattern);
      if (family.strength == family.columns()) return;
      spent += grow_for(Problem(family, setup_).with_others(tracker_.constraints()),
                        from_best ? &*known.array : nullptr, forward_work, start, grown);
    }
  } catch (const Stopped&) {
    return;
  }
}

}  // namespace oasolve
