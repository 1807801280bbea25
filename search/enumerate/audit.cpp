#include "search/enumerate/audit.hpp"

#include <algorithm>
#include <numeric>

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

BigInt count_labelled_children(const Array& array, const Problem& problem, const Stop& stop) {
  BigInt labelled = count_labelled(array, problem.family().strength, stop);
  const Constraints& others = problem.others();
  if (others.empty() || others.back()->hereditary()) return labelled;
  // Each column with the levels of the last one stands last in an equal part of the labelled arrays.
  const int last = array.columns() - 1;
  int alike = 0;
  int deletable = 0;
  for (int column = 0; column <= last; ++column) {
    if (array.levels(column) != array.levels(last)) continue;
    std::vector<int> kept(last);
    std::iota(kept.begin(), kept.end(), 0);
    if (column < last) kept[column] = last;
    ++alike;
    deletable += others.back()->holds(array.project(kept)) ? 1 : 0;
  }
  return labelled * deletable / alike;
}

std::optional<int> audit_failure(const Tally& tally) {
  for (std::size_t columns = 0; columns < tally.size(); ++columns) {
    if (tally[columns].labelled_by_classes != tally[columns].labelled_by_parents) return static_cast<int>(columns);
  }
  return std::nullopt;
}

}  // namespace oasolve
