// A column is a subspace, and a run is a linear form. Any t columns whose subspaces are independent show every
// combination equally often.

#include "oa/construct/linear/linear.hpp"

#include <cmath>

#include "oa/construct/derived.hpp"
#include "oa/construct/linear/regular.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {

void linear(Planner& planner, const ArraySize& size, Recipes& found) {
  const int runs = size.runs;
  const LevelList& levels = size.levels;
  if (!can_be_regular(runs, levels)) return;
  const int q = levels.front();
  const int t = size.strength;
  const Stop* stop = &planner.stop();
  if (runs == std::pow(q, t) && size.columns() <= q + (t == 3 && q % 2 == 0 ? 2 : 1)) {
    found.push_back({"Bush's array", [=](RandomGenerator&) { return collapsed(bush(q, t, stop), levels); }});
  } else if (runs == std::pow(q, 4) && t == 3 && size.columns() <= q * q + 1) {
    found.push_back({"an ovoid", [=](RandomGenerator&) { return collapsed(ovoid(q, size.columns()), levels); }});
  } else if (const std::optional<Array> array = regular_fraction(runs, levels, t, stop)) {
    found.push_back({"a regular fraction", [=](RandomGenerator&) { return *array; }});
  } else if (const LevelList raised(levels.size(), q); raised != levels && planner.can_make(runs, raised, t)) {
    found.push_back({"merging the levels of a larger array", [=, &planner](RandomGenerator& random) {
                       return collapsed(drawn(planner.make(runs, raised, t, random), raised, random), levels);
                     }});
  }
}

}  // namespace oasolve::rules
