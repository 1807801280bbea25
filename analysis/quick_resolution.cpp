#include "analysis/quick_resolution.hpp"

#include <numeric>

#include "analysis/aliasing.hpp"
#include "oa/subsets.hpp"

namespace oasolve {

std::optional<Resolution> quick_resolution(const Array& array, int strength, const Stop& stop) {
  const double steps_per_set = 4 + (array.two_level() ? array.words() : 2 * array.runs());
  for (const double budget : {1e6, 1e7, 1e8}) {
    std::vector<int> first(array.columns());
    std::iota(first.begin(), first.end(), 0);
    while (count_subsets(static_cast<int>(first.size()), strength + 1) * steps_per_set > budget) first.pop_back();
    Resolution found = generalized_resolution(array.project(first), strength, stop);
    if (std::ssize(first) == array.columns() || found.value == strength + 1) return found;
  }
  return std::nullopt;
}

}  // namespace oasolve
