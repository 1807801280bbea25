#include "optimum/array_supply.hpp"

#include "catalog/catalog.hpp"

namespace oasolve {

ArraySupply::ArraySupply(OptimumTracker& tracker, const SolverSetup& setup, std::vector<Array> given, bool use_catalog,
                         std::uint64_t seed)
    : tracker_(tracker),
      goal_{.family = tracker.family(), .given = std::move(given), .setup = setup, .seed = seed},
      use_catalog_(use_catalog) {}

void ArraySupply::search(const SearchEffort& effort) {
  const Optimum known = tracker_.answer();
  if (known.status == Optimum::Status::none) return;
  if (!search_) {
    if (use_catalog_) {
      for (CatalogEntry& entry : catalog_entries(goal_.family.runs)) goal_.given.push_back(std::move(entry.array));
    }
    search_.emplace(std::move(goal_), [this](const FoundArray& found) { tracker_.offer(found.array); });
  }
  search_->raise_lower_bound(known.lower_bound);
  if (known.array) search_->offer(*known.array);
  search_->run(effort);
}

}  // namespace oasolve
