#pragma once

#include <array>
#include <span>
#include <vector>

#include "cp/branchers/column_order.hpp"
#include "cp/branchers/coset_tree.hpp"

namespace oasolve {

/// Keeps the lexicographically least column of each orbit under H, the swaps of equal runs and the renamings of the new
/// levels. Other members pass only where the group is too large to follow in full.
class OrbitLeader {
 public:
  /// The generators of H take sets of equal runs to such sets. A node of the search keeps about `width` comparisons
  /// open, beside those that come straight from the identity.
  OrbitLeader(const ColumnOrder& order, int runs, int levels, std::span<const Permutation> h, std::size_t width);

  /// ColumnOrder must be posted too. This object outlives the space and its clones.
  void post(ColumnSpace& space);

  /// Never too high, and as a rule exact once a column has been found.
  [[nodiscard]] double known_order_of_h() const { return cosets_.known_order(); }

 private:
  class Propagator;

  /// Past this many names, a level can only keep its own.
  static constexpr int max_names = 8;

  /// Stands for the symmetries of one coset that give the first `named` names to the levels in `level_named`. The
  /// images that they make have the same counts as the column, in all sets before `set` and for all names before `name`
  /// in it.
  struct Comparison {
    int coset = CosetTree::root;
    int set = 0;
    int own = 0;    ///< The place in `counts_` of the column's next count, and that of the count which the images
    int other = 0;  ///< have there. They are equal while the comparison waits to give a name.
    Level name = 0;
    Level named = 0;
    std::array<Level, max_names> level_named{};
  };

  /// How many runs of a set have a level, and how many may.
  struct Count {
    int min = 0;
    int max = 0;
  };

  enum class Outcome { waits, settled, fails };

  bool prune(PartialColumn& column);
  void recount(const PartialColumn& column);
  Outcome advance(Comparison& comparison, PartialColumn& column);
  void branch_on_cosets(Comparison& comparison);
  void branch_on_levels(Comparison comparison, int source);
  [[nodiscard]] bool has_room(const Comparison& from) const;
  bool raise(int set, int level, int min, PartialColumn& column) const;
  bool lower(int set, int level, int max, PartialColumn& column) const;

  [[nodiscard]] int sets() const { return static_cast<int>(starts_.size()) - 1; }

  int levels_;
  std::size_t width_;
  std::vector<int> set_of_;  ///< For each run.
  std::vector<int> starts_;  ///< The first run of each set, and then the number of runs.
  CosetTree cosets_;
  std::vector<Comparison> open_;  ///< Those of the space that is being propagated.
  std::vector<Count> counts_;     ///< Entry [set * levels + level].
  std::vector<Word> counted_;     ///< The masks that `counts_` stands for.
};

}  // namespace oasolve
