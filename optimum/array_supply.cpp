#include "optimum/array_supply.hpp"

#include "catalog/catalog.hpp"
#include "search/heuristics/backward/backward.hpp"
#include "search/heuristics/backward/constructed_design.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {

ArraySupply::ArraySupply(OptimumTracker& tracker, const SolverSetup& setup, std::vector<Array> given, bool use_catalog)
    : tracker_(tracker), problem_(tracker.family(), setup), given_(std::move(given)), use_catalog_(use_catalog) {}

void ArraySupply::prepare(const Stop* stop) {
  const Family& family = tracker_.family();
  if (std::exchange(use_catalog_, false)) {
    for (CatalogEntry& entry : catalog_entries(family.runs)) given_.push_back(std::move(entry.array));
  }
  for (const Array& array : given_) tracker_.offer(array);
  if (tracker_.settled()) return;
  if (const auto array = constructed_design(family.runs, family.levels, family.strength, stop)) tracker_.offer(*array);
  if (tracker_.settled()) return;
  if (constructed_.emplace(family, stop).max_columns(family.levels) < family.columns()) constructed_.reset();
  std::erase_if(given_, [&](const Array& array) {
    return array.columns() <= family.columns() || columns_supplied(array, family.levels) < family.columns();
  });
  if (!given_.empty()) wider_.emplace(std::move(given_));
  prepared_ = true;
}

void ArraySupply::search(SearchSettings settings, std::uint64_t forward_starts, double seconds) {
  const Stop* stop = settings.stop;
  try {
    if (!prepared_ && !tracker_.settled()) prepare(stop);
  } catch (const Stopped&) {
    return;
  }
  if (tracker_.settled()) return;
  const auto offer = [this](const FoundArray& found) { tracker_.offer(found.array); };
  Projections wanted = Projections::of(tracker_.family());
  wanted.min_columns = wanted.max_columns;
  const Stop backward_limit(stop, seconds);
  settings.stop = &backward_limit;
  for (std::optional<Sources>* sources : {&wider_, &constructed_}) {
    BestArrays best_arrays(offer);
    // An array of the user's gets few starts, or it would leave the constructions no time.
    SearchSettings share = settings;
    if (sources == &wider_ && constructed_) share.starts = std::min<std::uint64_t>(settings.starts, 32);
    if (*sources) search_backward(**sources, wanted, share, best_arrays);
  }
  if (tracker_.settled()) return;
  const Stop forward_limit(stop, seconds);
  settings.stop = &forward_limit;
  settings.starts = forward_starts;
  BestArrays best_arrays(offer);
  search_forward(problem_, settings, best_arrays);
}

}  // namespace oasolve
