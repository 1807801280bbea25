#include "oa/construct/derived.hpp"

#include "oa/construct/tabulate.hpp"
#include "oa/error.hpp"
#include "oa/statistics.hpp"

namespace oasolve {

Array fold_over(const Array& array) {
  const int runs = array.runs();
  for (int column = 0; column < array.columns(); ++column) {
    if (array.levels(column) != 2) {
      refuse("only two-level columns can be folded over, and column {} has {}; leave it out", column + 1,
             array.levels(column));
    }
    if (2 * popcount(array.column(column)) != runs) {
      refuse("column {} does not hold its two levels equally often, so this is no orthogonal array; leave it out",
             column + 1);
    }
  }
  require_constructible(2.0 * runs, array.columns() + 1.0);
  Array folded = tabulate(2 * runs, array.columns() + 1, 2, [&](int run, int column) {
    return run / runs ^ (column == 0 ? 0 : array.at(run % runs, column - 1));
  });
  return checked(std::move(folded), strength(array) | 1);
}

Array shortened(const Array& array, int column) {
  std::vector<int> kept;
  for (int run = 0; run < array.runs(); ++run) {
    if (array.at(run, column) == 0) kept.push_back(run);
  }
  return array.without(column).select_runs(kept);
}

Array replicated(const Array& array, int times) {
  std::vector<int> order(array.runs() * times);
  for (std::size_t run = 0; run < order.size(); ++run) order[run] = static_cast<int>(run % array.runs());
  return array.select_runs(order);
}

}  // namespace oasolve
