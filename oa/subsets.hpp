#pragma once

#include <numeric>
#include <span>
#include <vector>

namespace oasolve {

/// Calls `visit` with each subset of `size` members of 0..count-1, as a rising list, in lexicographic order.
template <typename Visit>
void for_each_subset(int count, int size, Visit&& visit) {
  if (size < 0 || size > count) return;
  std::vector<int> members(size);
  std::iota(members.begin(), members.end(), 0);
  while (true) {
    visit(std::span<const int>(members));
    int place = size - 1;
    while (place >= 0 && members[place] == count - size + place) --place;
    if (place < 0) return;
    std::iota(members.begin() + place, members.end(), members[place] + 1);
  }
}

/// The number of those subsets, for estimates of cost.
constexpr double count_subsets(int count, int size) {
  if (size < 0 || size > count) return 0;
  double result = 1;
  for (int i = 0; i < size; ++i) result = result * (count - i) / (i + 1);
  return result;
}

}  // namespace oasolve
