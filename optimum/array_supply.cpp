#include "optimum/array_supply.hpp"

#include "search/heuristics/backward/backward.hpp"
#include "search/heuristics/backward/constructed_design.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {
namespace {

BestArrays best_arrays_for(OptimumTracker& tracker) {
  return BestArrays([&tracker](const FoundArray& found) { tracker.offer(found.array); });
}

}  // namespace

ArraySupply::ArraySupply(OptimumTracker& tracker, const SolverSetup& setup, std::vector<Array> given, const Stop& stop)
    : tracker_(tracker), problem_(tracker.family(), setup) {
  const Family& family = tracker.family();
  for (const Array& array : given) tracker.offer(array);
  if (const auto array = constructed_design(family.runs, family.levels, family.strength, &stop)) tracker.offer(*array);
  if (tracker.settled()) return;
  std::erase_if(given, [&](const Array& array) {
    return array.columns() <= family.columns() || columns_supplied(array, family.levels) < family.columns();
  });
  if (!given.empty()) given_.emplace(std::move(given));
  if (constructed_.emplace(family, &stop).max_columns(family.levels) < family.columns()) constructed_.reset();
}

void ArraySupply::search_backward(const SearchSettings& settings) {
  Projections wanted = Projections::of(tracker_.family());
  wanted.min_columns = wanted.max_columns;
  for (std::optional<Sources>* sources : {&given_, &constructed_}) {
    BestArrays best_arrays = best_arrays_for(tracker_);
    // An array of the user's gets few starts, or it would leave the constructions no time.
    SearchSettings share = settings;
    if (sources == &given_ && constructed_) share.starts = std::min<std::uint64_t>(settings.starts, 32);
    if (*sources) oasolve::search_backward(**sources, wanted, share, best_arrays);
  }
}

void ArraySupply::search_forward(const SearchSettings& settings) {
  BestArrays best_arrays = best_arrays_for(tracker_);
  oasolve::search_forward(problem_, settings, best_arrays);
}

}  // namespace oasolve
