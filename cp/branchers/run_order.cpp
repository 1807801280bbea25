// Each set of equal runs that is placed next multiplies the cosets by the size of its orbit, and each set that is then
// fixed gives a count at which most ties end. So the order takes the set that adds the fewest cosets for each set that
// it fixes, and then those sets. It fills a Latin square from a corner: by rows, every image would tie in the first
// row.

#include "cp/branchers/run_order.hpp"

#include <algorithm>
#include <cmath>

namespace oasolve {
namespace {

struct Fixing {
  int orbit = 1;
  Group stabiliser;
};

/// `open` holds the first runs of some sets. H moves each of them, and only among themselves.
Fixing cheapest_fixing(const Group& h, const std::vector<int>& open, int runs, const Stop& stop) {
  Fixing best;
  double least_growth = HUGE_VAL;
  std::vector<bool> seen(runs);
  for (const int run : open) {
    if (seen[run]) continue;
    stop.throw_if_requested();
    Fixing next{0, h.stabiliser(run)};
    for (int other = run; !seen[other]; other = h.next_in_orbit(other), ++next.orbit) seen[other] = true;
    const auto fixed = std::ranges::count_if(open, [&](int other) { return !next.stabiliser.moves(other); });
    const double growth = std::log(next.orbit) / static_cast<double>(fixed);
    if (growth > least_growth - 1e-9) continue;
    least_growth = growth;
    best = std::move(next);
  }
  return best;
}

}  // namespace

std::optional<std::vector<int>> order_with_few_ties(Group h, const ColumnOrder& order, int runs, int levels,
                                                    double max_ties, const Stop& stop) {
  std::vector<int> open;
  for (int run = 0; run < runs; ++run) {
    if (!order.repeats(run)) open.push_back(run);
  }
  std::vector<int> placed;
  double ties = 1;
  for (int sets = 0; ties <= max_ties;) {
    for (const int first : open) {
      if (h.moves(first)) continue;
      placed.push_back(first);
      while (order.repeats(placed.back() + 1)) placed.push_back(placed.back() + 1);
      // A tie lasts if both levels are new, or later if they happen to be equal. The column always ties with itself.
      ties = std::max(1.0, ties * std::max(levels - sets++, 1) / levels);
    }
    std::erase_if(open, [&](int first) { return !h.moves(first); });
    if (open.empty()) return placed;
    Fixing fixing = cheapest_fixing(h, open, runs, stop);
    ties *= fixing.orbit;
    h = std::move(fixing.stabiliser);
  }
  return std::nullopt;
}

}  // namespace oasolve
