#include "design/check.hpp"

#include "oa/check/checker.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// The checker counts in every set of columns, which is slow for a wide array, or sums over the pairs of runs, which is
/// slow for a long one. Where both would take long, that sum is taken on the packed array.
void confirm_strength(const Array& array, int t, const Stop& stop) {
  constexpr double max_steps = 1.5e9;
  const double by_sets = count_subsets(array.columns(), t) * t * array.runs();
  const double by_pairs = 8.0 * array.runs() * array.runs() * array.columns();
  const bool confirmed = std::min(by_sets, by_pairs) > max_steps ? strength(pattern_of(array, stop)) >= t
                         : by_sets < by_pairs ? check::has_strength(array.rows(), array.levels(), t, &stop)
                                              : strength(check::scaled_gwp(array.rows(), array.levels(), &stop)) >= t;
  if (!confirmed)
    throw CheckError(fmt::format("the array of {} runs fails the check of its strength {}", array.runs(), t));
}

}  // namespace

void check_design(const Design& design, int promised_strength, const Stop& stop) {
  confirm_strength(design.array, std::max(promised_strength, strength(design.pattern)), stop);
}

void check_blocks(const Array& array, const Blocks& blocks, int replicates, int strength, const Stop& stop) {
  std::vector<int> times(array.runs());
  for (const std::vector<int>& runs : blocks) {
    for (const int run : runs) ++times[run];
    if (strength == 0) continue;
    if (runs.size() != blocks.front().size()) throw CheckError("the blocks differ in size");
    confirm_strength(array.select_runs(runs), strength, stop);
  }
  if (times != std::vector(array.runs(), replicates))
    throw CheckError("the blocks do not hold every run equally often");
}

}  // namespace oasolve
