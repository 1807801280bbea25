#include "search/enumerate/audit.hpp"

#include <algorithm>

#include "oasolve/error.hpp"
#include "symmetry/array_symmetry.hpp"

namespace oasolve {

BigInt count_labelled(const Array& array, int strength, const Stop& stop) {
  BigInt relabellings = factorial(array.runs());
  const std::vector<int>& levels = array.levels();
  for (auto column = levels.begin(); column != levels.end(); ++column) {
    relabellings *= factorial(*column) * std::count(levels.begin(), column + 1, *column);
  }
  // From strength 2 on no two columns are alike, so an automorphism that moves no distinct run only swaps equal ones.
  const Colouring colouring = standard_colouring(array);
  const EqualRuns equal_runs(array);
  if (strength >= 2 && count_colours(colouring.runs) == equal_runs.sets()) return relabellings / equal_runs.swaps();
  return relabellings / ArraySymmetry(array, colouring, Labelling::none, &stop).order();
}

void require_auditable(const Constraints& constraints) {
  for (const auto& constraint : constraints) {
    if (constraint->hereditary()) continue;
    refuse(
        "{} cannot be audited: the double count needs every projection of an array, and this constraint keeps only "
        "one; leave out `audit`, and compare with `reuse=off` instead",
        constraint->name());
  }
}

std::optional<int> audit_failure(const Tally& tally) {
  for (std::size_t columns = 0; columns < tally.size(); ++columns) {
    if (tally[columns].labelled_by_classes != tally[columns].labelled_by_parents) return static_cast<int>(columns);
  }
  return std::nullopt;
}

}  // namespace oasolve
