// Slices of m = 2^u runs, with a Hadamard matrix added to each column of the saturated array of m runs. One of its
// columns is made equal to a two-level column of the rest, and with the m runs of a slice that gives 2m levels.
// This is the one case of nesting that needs no search, so it serves any number of runs.

#include "oa/construct/derived.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {

void doubling(Planner& planner, const ArraySize& size, Recipes& found) {
  LevelList rest = size.levels;
  const auto large = std::find_if(rest.begin(), rest.end(), [](unsigned count) { return std::has_single_bit(count); });
  if (rest.back() != 2 || *large == 2) return;
  const int runs = size.runs;
  const int m = *large / 2;
  const int slices = runs / m;
  if (!has_hadamard_matrix(slices) || (runs > max_runs_with_spares && slices > 4 * size.columns())) return;
  const int columns = (slices - 2) * (m - 1);
  rest.erase(large);
  for (int room = columns; room > 0 && !rest.empty() && rest.back() == 2; --room) rest.pop_back();
  rest.push_back(2);
  if (!planner.can_make(slices, rest, 2)) return;
  const auto make = [=, &planner](RandomGenerator& random) {
    const Array across = planner.make(slices, rest, 2, random);
    const auto shared = std::find(across.levels().begin(), across.levels().end(), 2) - across.levels().begin();
    const Array matrix = sorted_by(shuffled_runs(hadamard_matrix(slices).saturated(), random), 0);
    Array array = stretched(sorted_by(across, static_cast<int>(shared)), m);
    append_tabulated(array, 1, 2 * m, [&](int run, int) { return 2 * run / runs * m + run % m; });
    append_tabulated(array, columns, 2, [&](int run, int column) {
      return matrix.at(run / m, column / (m - 1)) ^ popcount(static_cast<Word>(run & (column % (m - 1) + 1))) % 2;
    });
    return array;
  };
  found.push_back({"doubling a smaller array with a Hadamard matrix", make});
}

}  // namespace oasolve::rules
