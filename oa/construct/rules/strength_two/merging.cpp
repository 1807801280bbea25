// The levels of an ingredient's first column cut it into slices, in which the other columns are balanced. So those are
// a frame. Where two of them have a sum that is constant in the slices, they merge into a four-level column.

#include "oa/construct/derived.hpp"
#include "oa/construct/planner/frames.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {

void merging(Planner& planner, const ArraySize& size, Recipes& found) {
  if (std::none_of(size.levels.begin(), size.levels.end(), [](int count) { return count % 4 == 0; })) return;
  const auto source = [&] {
    std::vector<SliceFrame> frames;
    for (const Ingredient& one : planner.ingredients(size.runs)) {
      const int slices = one.size.levels.front();
      if (slices % 4 != 0 || one.size.columns_with(2) < 2) continue;
      append_with_mergers({sorted_by(one.make(), 0), Array(slices), "merging columns of " + one.origin}, frames);
      std::erase_if(frames, [](const SliceFrame& frame) { return frame.ties.columns() == 0; });
    }
    return frames;
  };
  add_from_frames(planner, size, planner.frames("merging", size.runs, source), found);
}

}  // namespace oasolve::rules
