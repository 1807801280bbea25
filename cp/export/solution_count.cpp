// Gecode visits every normal form of a column once. One normal form stands for all renamings of its levels, and
// without the symmetry rows for all arrangements inside the sets of equal runs too.

#include "cp/export/solution_count.hpp"

#include <algorithm>
#include <map>

#include "cp/solver_choice.hpp"
#include "oa/equal_runs.hpp"
#include "symmetry/columns/column_forms.hpp"

namespace oasolve {
namespace {

/// The columns with rising levels inside each set that come from renaming the levels. With `first_set`, only those in
/// which that set holds level 0.
BigInt count_renamings(Column column, int levels, const EqualRuns& equal, const int* first_set) {
  std::vector<Level> entries(equal.runs());
  unpack(column, entries);
  std::vector<std::vector<int>> counts(levels, std::vector<int>(equal.sets()));
  for (int set = 0; set < equal.sets(); ++set) {
    for (const int run : equal[set]) ++counts[entries[run]][set];
  }
  BigInt renamings = factorial(levels);
  std::map<std::vector<int>, int> twins;
  for (const std::vector<int>& of_level : counts) renamings /= ++twins[of_level];
  if (first_set == nullptr) return renamings;
  // Each level gets the name 0 in an equal part of the renamings.
  const long present = std::count_if(counts.begin(), counts.end(), [&](const auto& of) { return of[*first_set] > 0; });
  return renamings * present / levels;
}

}  // namespace

BigInt count_solutions(const ExtensionIlp& ilp, const Array& parent, Problem problem, const Stop& stop) {
  const std::vector<int> order = parent.sorted_order();
  const Array sorted = parent.select_runs(order);
  const EqualRuns equal(sorted);
  const int first_run = static_cast<int>(std::find(order.begin(), order.end(), 0) - order.begin());
  int first_set = 0;
  while (equal[first_set].back() < first_run) ++first_set;

  const ColumnForms forms(sorted, ilp.levels);
  BigInt count = 0;
  std::vector<Word> normal;
  SolverStatistics statistics;
  problem.set_symmetry(SymmetryBreaking::none);
  make_column_solver(problem, sorted, ilp.levels, statistics)
      ->solve({}, ColumnSolver::no_node_limit, stop, [&](Column column) {
        normal.assign(column.begin(), column.end());
        forms.normalise(normal);
        if (!std::equal(normal.begin(), normal.end(), column.begin())) return true;
        if (ilp.symmetry_rows == SymmetryRows::none) {
          count += forms.count_arrangements(column) * factorial(ilp.levels);
        } else {
          count +=
              count_renamings(column, ilp.levels, equal, ilp.symmetry_rows == SymmetryRows::all ? &first_set : nullptr);
        }
        return true;
      });
  return count;
}

}  // namespace oasolve
