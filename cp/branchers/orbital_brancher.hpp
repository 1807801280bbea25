#pragma once

#include <deque>
#include <map>

#include "symmetry/group.hpp"

namespace oasolve {

class ColumnSpace;

/// H and those of its stabilisers that a search has asked for, each under a number. Spaces and choices hold only the
/// numbers, so they need no destructors, and a stabiliser is computed once however often a node is recomputed.
class StabiliserTree {
 public:
  static constexpr int whole_group = 0;
  static constexpr int trivial = -1;

  explicit StabiliserTree(Group h) { groups_.push_back(std::move(h)); }

  const Group& operator[](int group) const { return groups_[group]; }

  /// The number of the subgroup that fixes the run.
  int fixing(int group, int run);

 private:
  std::deque<Group> groups_;
  std::map<std::pair<int, int>, int> known_;
};

/// Posts the orbital brancher, after all else. The tree outlives the space and its clones, and ColumnOrder is posted.
void branch_on_orbits(ColumnSpace& space, StabiliserTree& stabilisers);

}  // namespace oasolve
