#include "optimum/good_arrays.hpp"

#include "oasolve/error.hpp"
#include "search/heuristics/backward/backward.hpp"
#include "search/heuristics/constructed.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {
namespace {

Records records_for(Knowledge& knowledge) {
  return Records([&knowledge](const Record& record) { knowledge.offer(record.array); });
}

}  // namespace

GoodArrays::GoodArrays(Knowledge& knowledge, const SolverSetup& setup, std::vector<Array> given)
    : knowledge_(knowledge), problem_(knowledge.family(), setup) {
  const Family& family = knowledge.family();
  if (const auto array = constructed_design(family.runs, family.levels, family.strength)) knowledge.offer(*array);
  for (const Array& array : given) knowledge.offer(array);
  std::erase_if(given, [&](const Array& array) {
    return array.columns() <= family.columns() || columns_supplied(array, family.levels) < family.columns();
  });
  if (!given.empty()) given_.emplace(std::move(given));
  try {
    if (constructed_.emplace(family).widest_at_hand(family.levels) < family.columns()) constructed_.reset();
  } catch (const InputError&) {
    constructed_.reset();  // No construction has these runs.
  }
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
