#include "oa/construct/tabulate.hpp"

#include "oa/check/checker.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {

void require_constructible(double runs, double columns) {
  if (runs > max_constructed_runs || runs * columns > max_constructed_entries) {
    refuse(
        "constructions go up to {} runs and {} entries, and this one has {:.6g} runs and {:.6g} columns; ask for less",
        max_constructed_runs, max_constructed_entries, runs, columns);
  }
}

Array checked(Array array, int strength) {
  // Counting in every set of columns is slow for a wide array, and the distances between runs are for a long one.
  const bool by_counting = count_subsets(array.columns(), strength) * strength <
                           static_cast<double>(array.runs()) * words_for(array.columns());
  if (by_counting ? !check::has_strength(array.rows(), array.levels(), strength)
                  : oasolve::strength(array) < strength) {
    throw CheckError(fmt::format("a constructed array of {} runs and {} columns does not have strength {}",
                                 array.runs(), array.columns(), strength));
  }
  return array;
}

}  // namespace oasolve
