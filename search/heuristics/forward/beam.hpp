#pragma once

#include <memory>
#include <vector>

#include "search/heuristics/forward/elite_set.hpp"
#include "search/heuristics/forward/ranking.hpp"

namespace oasolve {

/// Which arrays of one size a beam extends first.
enum class Aim {
  pattern,      ///< Those with the lowest pattern.
  first_entry,  ///< Those with the lowest first entry. The parts of the best array often lose on the second.
  both,         ///< Of the children with a low first entry, those with the most room for further columns.
  reach,        ///< Those with the most room. The best small arrays seldom lie in the largest ones.
};

/// Beam search: grows many arrays side by side, a column at a time, until none can take another. At each size it
/// extends the most promising ones until its budget is spent, and offers the best of their children to the elite set.
class Beam {
 public:
  struct Budget {
    Cost for_a_size;
    Cost for_a_solve;
  };

  /// All arguments outlive the beam.
  Beam(const Family& family, const Constraints& constraints, ColumnFinder& finder, EliteSet& elite, Start& start);

  void grow(const Array& base, Aim aim, const Budget& budget);

  /// All work so far, the finder's too.
  [[nodiscard]] Cost spent() const { return finder_.spent() + ranking_.spent() + overhead_; }

 private:
  /// An array that has been extended.
  struct Node {
    Array array;
    ColumnList next_columns;
    std::unique_ptr<ColumnList> list;
  };

  struct Child {
    std::int64_t room = 0;  ///< 1 if it was not measured.
    Rank rank{};
    std::uint64_t tie_break = 0;  ///< Breaks ties. No two are equal.
    std::uint32_t node = 0;
    std::uint32_t column = 0;
  };

  /// The arrays of one size that have been extended, and the children that they put forward.
  struct Generation {
    std::vector<Node> nodes;
    std::vector<Child> children;

    [[nodiscard]] Array array_of(const Child& child) const;
  };

  void extend(Array array, const Rank& rank, const ColumnList* inherited, std::size_t rivals, Generation& next);
  void offer_best(Generation& generation);
  Generation advance(Generation generation);

  const Family& family_;
  ColumnFinder& finder_;
  EliteSet& elite_;
  Start& start_;
  Ranking ranking_;
  Aim aim_ = Aim::pattern;
  Budget budget_{};
  Cost overhead_ = 0;
};

}  // namespace oasolve
