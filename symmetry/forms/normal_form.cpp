#include "symmetry/forms/normal_form.hpp"

#include "oa/construct/tabulate.hpp"
#include "symmetry/hadamard/hadamard_symmetry.hpp"

namespace oasolve {

Array with_sorted_runs(const Array& array) {
  const Array sorted = array.select_runs(array.sorted_order());
  Array renamed(array.runs());
  for (int column = 0; column < array.columns(); ++column) {
    std::vector<Level> entries = sorted.entries(column);
    std::vector<int> names(array.levels(column), -1);
    int next = 0;
    for (Level& entry : entries) {
      if (names[entry] < 0) names[entry] = next++;
      entry = static_cast<Level>(names[entry]);
    }
    renamed.append_entries(array.levels(column), entries);
  }
  return renamed.select_runs(renamed.sorted_order());
}

Array multiplied_by_column(const Array& array, int column) {
  return tabulate(array.runs(), array.columns(), 2, [&](int run, int other) {
    return array.at(run, other) ^ (other == column ? 0 : array.at(run, column));
  });
}

Array od_canonical_form(const Array& array, const Stop* stop) {
  // With its column of ones, a saturated array is a Hadamard matrix, and those have a faster way.
  if (array.columns() + 1 == array.runs() && array.two_level()) {
    if (const auto matrix = Hadamard::from(array)) return HadamardSymmetry(*matrix, stop).canonical_form().saturated();
  }
  // The fold-over has each run with both signs, so two arrays are OD-equivalent exactly when their fold-overs are
  // isomorphic. The runs with one level in any column of the fold-over are such an array again.
  const auto folded = [&](int run, int column) { return run % 2 ^ (column == 0 ? 0 : array.at(run / 2, column - 1)); };
  const Array form = canonical_form(tabulate(2 * array.runs(), array.columns() + 1, 2, folded), stop);
  std::vector<int> half;
  for (int run = 0; run < form.runs(); ++run) {
    if (form.at(run, 0) == 0) half.push_back(run);
  }
  return form.select_runs(half).without(0);
}

}  // namespace oasolve
