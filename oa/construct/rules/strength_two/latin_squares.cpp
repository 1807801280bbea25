// The row, the column and the entries of two orthogonal Latin squares are four orthogonal columns.

#include "oa/construct/planner/packing.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/schemes/latin_pair.hpp"

namespace oasolve::rules {

void latin_squares(Planner& planner, const ArraySize& size, Recipes& found) {
  const int order = size.levels.front();
  if (size.runs != order * order || !has_latin_pair(order)) return;
  const GreedyPacking packing(planner, size.levels, order, 4);
  if (!packing.left.empty()) return;
  found.push_back({"two orthogonal Latin squares", [=, &planner](RandomGenerator& random) {
                     return packing.append_to(Array(order * order), planner, latin_pair(order), random);
                   }});
}

}  // namespace oasolve::rules
