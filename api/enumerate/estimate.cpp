#include "search/enumerate/estimate.hpp"

#include "api/enumerate/answer.hpp"
#include "search/store/class_format.hpp"

namespace oasolve {
namespace {

/// Without a time limit, sampling ends after this long.
constexpr double default_estimate_seconds = 60;

/// A stored parent has two numbers, and about this many columns that the one before it lacks.
constexpr double columns_of_a_parent = 1.5;

/// The manifest, the checkpoint and some best classes.
constexpr double min_store_bytes = 8000;

Estimate::Figure disk_bytes(const Estimate& estimate, const Manifest& manifest) {
  using Figure = Estimate::Figure;
  Figure sum{min_store_bytes, min_store_bytes, min_store_bytes};
  for (int columns = manifest.first_columns(); columns <= manifest.family.columns(); ++columns) {
    if (!manifest.keep.every_class(columns)) continue;
    const auto column = static_cast<double>(column_bytes(manifest.family.runs, manifest.family.levels[columns - 1]));
    for (double Figure::*end : {&Figure::value, &Figure::low, &Figure::high}) {
      sum.*end +=
          estimate.classes[columns].*end * column + estimate.parents[columns].*end * (2 + columns_of_a_parent * column);
    }
  }
  return sum;
}

}  // namespace

EnumerateAnswer estimate_search(const EnumerationRequest& search, const std::vector<Array>& starts,
                                const Manifest& manifest, std::uint64_t seed, const Call& call) {
  if (!manifest.part.whole()) call.note("the estimate is of all {} parts together", manifest.part.count);
  EnumerateAnswer answer = describe_search(manifest.for_part({}), call);
  const double seconds = call.control().time_limit.value_or(default_estimate_seconds);
  Estimate& found = answer.estimate.emplace(estimate(search, starts, seed, seconds, call.stop()));
  found.disk_bytes = disk_bytes(found, manifest);
  if (found.rounds < 2) answer.ending = call.ending();
  int last = manifest.first_columns();
  while (found.classes[last].value > 0 && last < found.sampled_columns) ++last;
  std::erase_if(answer.results,
                [&](const ClassCount& row) { return row.columns > std::min(last, found.sampled_columns); });
  return answer;
}

}  // namespace oasolve
