// Strength 3 for two large columns a and b beside two-level ones. Cut a two-level array of strength 2 into g balanced
// slices, where g divides both level counts, and give the cell (a, b) the slice a + b modulo g. Each level of a or b
// then has the whole array. A product of three two-level columns sums to 0 if the array is mirrored at the odd levels
// of a, or else if it is a fold-over itself.

#include <numeric>

#include "oa/construct/derived.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"

namespace oasolve::rules {

void diagonals(Planner& planner, const ArraySize& size, Recipes& found) {
  const int columns = size.columns_with(2);
  if (columns != size.columns() - 2) return;
  const int a = size.levels[size.levels[0] % 2];
  const int b = size.levels[1 - size.levels[0] % 2];
  const int cell = size.runs / (a * b);
  const bool mirrored = a % 2 == 0;
  const LevelList two_levels(columns, 2);
  for (int g = std::gcd(a, b); g > 1; --g) {
    if (a % g != 0 || b % g != 0) continue;
    const int runs = cell * g;
    const LevelList levels = with_columns(two_levels, g);
    if (mirrored ? !planner.can_make(runs, levels, 2) : scheme_columns(runs / 2, 2) < columns) continue;
    const auto make = [=, &planner](RandomGenerator& random) {
      const Array slices = mirrored ? sorted_by(drawn(planner.make(runs, levels, 2, random), levels, random), columns)
                                    : developed_scheme(runs / 2, 2);
      Array array = Array::full_factorial(size.runs, std::vector{a, b});
      append_tabulated(array, slices.columns(), 2, [&](int run, int column) {
        const int first = run / cell / b;
        return slices.at((first + run / cell % b) % g * cell + run % cell, column) ^ (mirrored ? first % 2 : 0);
      });
      return array;
    };
    found.push_back({"slices of a two-level array, laid along diagonals", make});
    return;
  }
}

}  // namespace oasolve::rules
