// One array above another, where one column has a levels in the first and b other levels in the second, all equally
// often. Each of its a + b levels lies in one of the arrays, where the other columns are balanced. Those are orthogonal
// to each other in both.

#include <array>

#include <fmt/format.h>

#include "oa/construct/derived.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {
namespace {

/// A column with one level is left out.
LevelList with_share(const LevelList& others, int share) { return with_columns(others, share, share > 1 ? 1 : 0); }

/// The others, and then the column of all the levels, of which this part has those from `first` on.
Array stack_part(Planner& planner, int runs, const LevelList& others, int first, int share, int levels,
                 RandomGenerator& random) {
  const LevelList own = with_share(others, share);
  const Array drawn_part = drawn(planner.make(runs, own, 2, random), own, random);
  const int last = drawn_part.columns() - 1;
  Array part = relabelled(share > 1 ? drawn_part.without(last) : drawn_part, random);
  append_tabulated(part, 1, levels, [&](int run, int) { return first + (share > 1 ? drawn_part.at(run, last) : 0); });
  return part;
}

}  // namespace

void stacking(Planner& planner, const ArraySize& size, Recipes& found) {
  for (const int levels : size.distinct_levels()) {
    LevelList others = size.levels;
    others.erase(std::find(others.begin(), others.end(), levels));
    const int unit = size.runs / levels;
    for (int a = 1; 2 * a <= levels; ++a) {
      const int b = levels - a;
      if (!within_bounds(b * unit, with_share(others, b), 2)) continue;
      if (!planner.can_make(a * unit, with_share(others, a), 2)) continue;
      if (!planner.can_make(b * unit, with_share(others, b), 2)) continue;
      found.push_back({fmt::format("stacking arrays of {} and {} runs", a * unit, b * unit),
                       [=, &planner](RandomGenerator& random) {
                         return stacked(std::array{stack_part(planner, a * unit, others, 0, a, levels, random),
                                                   stack_part(planner, b * unit, others, a, b, levels, random)});
                       }});
      return;
    }
  }
}

}  // namespace oasolve::rules
