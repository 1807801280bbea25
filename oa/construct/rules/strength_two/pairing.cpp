// Slices of 2p runs (b, g), for an odd p. Two columns d + g of a scheme over p levels pair with two columns u + b of a
// binary scheme, which gives two columns of 2p levels. They are orthogonal if the difference of the d and that of the u
// are orthogonal, and an order of the binary scheme's rows sees to that. All other columns keep their levels.

#include "oa/construct/derived.hpp"
#include "oa/construct/planner/frames.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"
#include "oa/construct/schemes/group.hpp"

namespace oasolve::rules {
namespace {

SliceFrame paired(int rows, int p) {
  const Array unsorted = with_zero_column(difference_scheme(rows, p));
  const Array odd = unsorted.select_runs(unsorted.sorted_order());
  const auto plus = group_addition(p);

  // The rows of the binary scheme take turns in its second column.
  const Array binary = with_zero_column(difference_scheme(rows, 2));
  const std::vector<int> sorted = binary.sorted_order();
  const auto odd_entry = [&](int run, int d) { return plus(odd.at(run / (2 * p), d), run % p); };
  const auto binary_entry = [&](int run, int u) {
    const int row = run / (2 * p);
    return binary.at(sorted[row % 2 * rows / 2 + row / 2], u) ^ run % 2;
  };
  Array columns =
      tabulate(2 * p * rows, 2, 2 * p, [&](int run, int c) { return 2 * odd_entry(run, c) + binary_entry(run, c); });
  append_tabulated(columns, odd.columns() - 2, p, [&](int run, int d) { return odd_entry(run, d + 2); });
  append_tabulated(columns, binary.columns() - 2, 2, [&](int run, int u) { return binary_entry(run, u + 2); });
  return {columns, Array(rows), "pairing the columns of two difference schemes"};
}

}  // namespace

void pairing(Planner& planner, const ArraySize& size, Recipes& found) {
  const auto source = [&] {
    std::vector<SliceFrame> frames;
    for (int p = 3; 4 * p * p <= size.runs; p += 2) {
      if (size.runs % (4 * p * p) == 0) append_with_mergers(paired(size.runs / (2 * p), p), frames);
    }
    return frames;
  };
  add_from_frames(planner, size, planner.frames("pairing", size.runs, source), found);
}

}  // namespace oasolve::rules
