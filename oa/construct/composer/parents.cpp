#include "oa/construct/composer/parents.hpp"

#include <set>

namespace oasolve {

std::vector<LevelList> parent_sizes(Composer& composer, int runs, const LevelList& allowed, int strength) {
  Planner& planner = composer.planner();
  LevelList wanted;
  for (const int levels : std::set<int, std::greater<>>(allowed.begin(), allowed.end())) {
    if (levels < runs) wanted.insert(wanted.end(), (runs - 1) / (levels - 1), levels);
  }
  std::vector<LevelList> sizes = planner.widest_choices(runs, {}, wanted, strength);

  // One step of replacement is enough: what it gives lies within a size of the list, which takes the next step.
  std::set<LevelList> children;
  for (const LevelList& size : sizes) {
    for (const int levels : ArraySize{runs, strength, size}.distinct_levels()) {
      LevelList others = size;
      others.erase(std::find(others.begin(), others.end(), levels));
      const LevelList smaller(std::upper_bound(wanted.begin(), wanted.end(), levels, std::greater<>()), wanted.end());
      for (const LevelList& inside : planner.widest_choices(levels, {}, smaller, strength)) {
        children.insert(ArraySize::of(runs, joined(others, inside), strength).levels);
      }
    }
  }
  std::erase_if(sizes, [&](const LevelList& size) { return std::ssize(size) < strength || children.contains(size); });
  return sizes;
}

}  // namespace oasolve
