#include "optimum/good_arrays.hpp"

#include "search/heuristics/backward/backward.hpp"
#include "search/heuristics/constructed.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {
namespace {

Records records_for(Knowledge& knowledge) {
  return Records([&knowledge](const Record& record) { knowledge.offer(record.array); });
}

}  // namespace

GoodArrays::GoodArrays(Knowledge& knowledge, const SolverSetup& setup, std::vector<Array> given, const Stop& stop)
    : knowledge_(knowledge), problem_(knowledge.family(), setup) {
  const Family& family = knowledge.family();
  for (const Array& array : given) knowledge.offer(array);
  if (const auto array = constructed_design(family.runs, family.levels, family.strength, &stop)) knowledge.offer(*array);
  if (knowledge.settled()) return;
  std::erase_if(given, [&](const Array& array) {
    return array.columns() <= family.columns() || columns_supplied(array, family.levels) < family.columns();
  });
  if (!given.empty()) given_.emplace(std::move(given));
  if (constructed_.emplace(family, &stop).widest_at_hand(family.levels) < family.columns()) constructed_.reset();
}

void GoodArrays::search_backward(const Effort& effort) {
  Projections wanted = Projections::of(knowledge_.family());
  wanted.min_columns = wanted.max_columns;
  for (std::optional<Sources>* sources : {&given_, &constructed_}) {
    Records records = records_for(knowledge_);
    // An array of the user's gets few starts, or it would leave the constructions no time.
    Effort share = effort;
    if (sources == &given_ && constructed_) share.starts = std::min<std::uint64_t>(effort.starts, 32);
    if (*sources) oasolve::search_backward(**sources, wanted, share, records);
  }
}

void GoodArrays::search_forward(const Effort& effort) {
  Records records = records_for(knowledge_);
  oasolve::search_forward(problem_, effort, records);
}

}  // namespace oasolve
