// Subspaces that meet only in 0 are independent in pairs, so a mixed spread is an array of strength 2.

#include "oa/construct/linear/regular.hpp"
#include "oa/construct/linear/spread.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {

void spreads(Planner& planner, const ArraySize& size, Recipes& found) {
  constexpr double work = 1e6;  // Some milliseconds.
  if (size.levels.front() == size.levels.back() || !can_be_regular(size.runs, size.levels)) return;
  if (const std::optional<Array> array = mixed_spread(size.runs, size.levels, work, planner.stop())) {
    found.push_back({"a mixed spread of subspaces", [=](RandomGenerator&) { return *array; }});
  }
}

}  // namespace oasolve::rules
