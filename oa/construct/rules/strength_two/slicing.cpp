// The columns of a sliced array hold what they can, and the rest is an array with a run for each slice. Its columns are
// constant in a slice, where the others are balanced.

#include "oa/construct/derived.hpp"
#include "oa/construct/planner/packing.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/schemes/slices.hpp"

namespace oasolve::rules {
namespace {

void add_sliced(Planner& planner, const ArraySize& size, const Slicing& kind, Recipes& found) {
  const int wanted = static_cast<int>(GreedyPacking(planner, size.levels, kind.levels, size.columns()).packed.size());
  const GreedyPacking packing(planner, size.levels, kind.levels, kind.columns(wanted));
  if (!planner.can_make(kind.slices, packing.left, 2)) return;
  const auto make = [=, &planner, runs = size.runs](RandomGenerator& random) {
    LevelList rest = packing.left;
    if (runs <= max_runs_with_spares && planner.can_make(kind.slices, with_columns(rest, kind.levels), 2)) {
      rest.push_back(kind.levels);
    }
    const Array across = shuffled_runs(planner.make(kind.slices, rest, 2, random), random);
    const Array hosts = kind.array(static_cast<int>(packing.packed.size()), random, planner.stop());
    return packing.append_to(stretched(across, kind.size), planner, hosts, random);
  };
  found.push_back(
      {kind.size == kind.levels ? "a difference scheme" : "two-level columns in slices of four runs", make});
}

}  // namespace

void slicing(Planner& planner, const ArraySize& size, Recipes& found) {
  for (const int levels : size.distinct_levels())
    add_sliced(planner, size, {size.runs / levels, levels, levels}, found);
  if (size.runs % 8 == 4 && size.levels.back() == 2) add_sliced(planner, size, {size.runs / 4, 4, 2}, found);
}

}  // namespace oasolve::rules
