#include "optimum/array_supply.hpp"

#include "search/heuristics/backward/backward.hpp"
#include "search/heuristics/constructed.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {
namespace {

Records records_for(OptimumTracker& tracker) {
  return Records([&tracker](const Record& record) { tracker.offer(record.array); });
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
  if (constructed_.emplace(family, &stop).widest_at_hand(family.levels) < family.columns()) constructed_.reset();
}

void ArraySupply::search_backward(const Effort& effort) {
  Projections wanted = Projections::of(tracker_.family());
  wanted.min_columns = wanted.max_columns;
  for (std::optional<Sources>* sources : {&given_, &constructed_}) {
    Records records = records_for(tracker_);
    // An array of the user's gets few starts, or it would leave the constructions no time.
    Effort share = effort;
    if (sources == &given_ && constructed_) share.starts = std::min<std::uint64_t>(effort.starts, 32);
    if (*sources) oasolve::search_backward(**sources, wanted, share, records);
  }
}

void ArraySupply::search_forward(const Effort& effort) {
  Records records = records_for(tracker_);
  oasolve::search_forward(problem_, effort, records);
}

}  // namespace oasolve
