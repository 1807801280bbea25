#pragma once

#include "oasolve/column_space.hpp"
#include "symmetry/group.hpp"

namespace oasolve {

/// The other way to use H: the new column, read from the first run, must not be lexicographically greater than its
/// images under up to 64 elements. The least column of an orbit passes, and is ordered as ColumnOrder wants.
/// Orbital branching keeps other members of an orbit, so the two must never be used together.
class LexLeader {
 public:
  explicit LexLeader(const Group& h);

  void post(ColumnSpace& space) const;
  bool prune(PartialColumn& column) const;

 private:
  std::vector<Permutation> elements_;
};

}  // namespace oasolve
