// At an odd strength t, the levels of one column go in turn with a two-level array of strength t - 1 and with its
// mirror image. A product of t two-level columns changes sign in the mirror, so it sums to 0.

#include "oa/construct/derived.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {

void mirroring(Planner& planner, const ArraySize& size, Recipes& found) {
  const int slices = size.levels.front();
  const LevelList rest(size.levels.begin() + 1, size.levels.end());
  if (size.strength % 2 == 0 || slices % 2 != 0 || rest.front() != 2) return;
  const int runs = size.runs / slices;
  if (!planner.can_make(runs, rest, size.strength - 1)) return;
  const auto make = [=, &planner](RandomGenerator& random) {
    const Array source = planner.make(runs, rest, size.strength - 1, random);
    const LevelList kept = size.runs <= max_runs_with_spares ? source.levels() : rest;
    std::vector<Array> pairs(slices / 2);
    for (Array& pair : pairs) {
      const Array half = relabelled(drawn(source, kept, random), random);
      pair = tabulate(2 * runs, half.columns(), 2, [&](int run, int c) { return half.at(run % runs, c) ^ run / runs; });
    }
    return beside(Array::full_factorial(size.runs, {&slices, 1}), stacked(pairs));
  };
  found.push_back({"a fold-over", make});
}

}  // namespace oasolve::rules
