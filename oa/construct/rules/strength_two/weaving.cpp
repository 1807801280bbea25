// Take four blocks, with contrasts c0, c1 and c2, and in each block an array of M runs. Three of its columns have m0,
// m1 and m2 levels, perhaps only one. Column j and the block together name a run of an array of 4·mj runs, in which two
// two-level columns are tied to the contrasts other than cj. The means of its other columns over the blocks are then
// proportional to cj. Within a block the three arrays are independent, so only those means count, and they are
// orthogonal. The remaining columns of the array of M runs are balanced in each block and independent of all three.

#include <array>

#include <fmt/format.h>

#include "oa/construct/derived.hpp"
#include "oa/construct/planner/frames.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {
namespace {

using Strands = std::array<int, 3>;

Array woven(Planner& planner, int block_runs, const Strands& strands, const LevelList& inner_levels,
            const Packing& packing, RandomGenerator& random) {
  const Array inner = drawn(planner.make(block_runs, inner_levels, 2, random), inner_levels, random);
  Array others = replicated(inner, 4);
  Array array(4 * block_runs);
  for (int j = 0; j < 3; ++j) {
    const int m = strands[j];
    const Array ties = tabulate(4 * m, 2, 2, [&](int run, int tie) {
      return popcount(static_cast<Word>(run / m & ((j + tie + 1) % 3 + 1))) % 2;
    });
    std::vector<int> order(array.runs());
    for (int run = 0; run < array.runs(); ++run) order[run] = run / block_runs * m + (m > 1 ? others.at(run, 0) : 0);
    array = beside(std::move(array), made_beside(planner, ties, packing[j], random).select_runs(order));
    if (m > 1) others = others.without(0);
  }
  return beside(std::move(array), unpacked(planner, others, std::span(packing).subspan(3), 2, random));
}

void add_woven(Planner& planner, const ArraySize& size, const Strands& strands, Recipes& found) {
  const int block_runs = size.runs / 4;
  LevelList inner(strands.begin(), strands.end());
  std::erase(inner, 1);
  if (!planner.can_make(block_runs, inner, 2)) return;
  const int spare_levels = inner.back();
  const int spares = planner.max_columns(block_runs, inner, spare_levels, block_runs);
  std::vector<Host> hosts;
  for (const int m : strands) hosts.push_back({4 * m, {2, 2}});
  hosts.insert(hosts.end(), spares, {spare_levels});
  const std::optional<Packing> packing = packed_into(planner, size, hosts);
  if (!packing) return;
  found.push_back({fmt::format("weaving arrays of {}, {} and {} runs", 4 * strands[0], 4 * strands[1], 4 * strands[2]),
                   [=, &planner](RandomGenerator& random) {
                     return woven(planner, block_runs, strands, with_columns(inner, spare_levels, spares), *packing,
                                  random);
                   }});
}

}  // namespace

void weaving(Planner& planner, const ArraySize& size, Recipes& found) {
  if (size.runs % 8 != 4 || size.levels.back() != 2) return;
  const int block_runs = size.runs / 4;
  for (int m0 = 3; m0 < block_runs; m0 += 2) {
    for (int m1 = 3; m1 <= m0; m1 += 2) {
      if (block_runs % (m0 * m1) != 0) continue;
      for (int m2 = 1; m2 <= m1 && found.empty(); m2 += 2) add_woven(planner, size, {m0, m1, m2}, found);
    }
  }
}

}  // namespace oasolve::rules
