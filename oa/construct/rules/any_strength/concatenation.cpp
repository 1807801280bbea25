// The runs of several arrays with the same levels, one array after the other. Each cell is even in each of them.

#include "oa/construct/derived.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/summands.hpp"
#include "oa/run_bounds.hpp"

namespace oasolve::rules {

void concatenation(Planner& planner, const ArraySize& size, Recipes& found) {
  const int step = static_cast<int>(run_step(size.levels, size.strength).get_si());
  const std::vector<int> sizes = summands(size.runs, step, [&](int runs) {
    return planner.can_make_in_one_piece({runs, size.strength, size.levels});
  });
  if (sizes.empty()) return;
  const auto make = [=, &planner](RandomGenerator& random) {
    std::vector<Array> pieces;
    pieces.reserve(sizes.size());
    Array one;
    for (const int runs : sizes) {
      if (one.runs() != runs) one = planner.make(runs, size.levels, size.strength, random);
      pieces.push_back(relabelled(drawn(one, size.levels, random), random));
    }
    return stacked(pieces);
  };
  found.push_back({"smaller arrays, one after the other", make});
}

}  // namespace oasolve::rules
