#pragma once

#include "search/enumerate/deletion_rule.hpp"
#include "search/enumerate/pieces.hpp"
#include "search/enumerate/tally.hpp"

namespace oasolve {

/// What to enumerate, and how.
struct EnumerationRequest {
  Problem problem;
  bool audit = false;
  int threads = 0;  ///< 0 stands for all cores.
  /// Only the classes with at least this many columns are wanted. Those with fewer may be passed over.
  int least_columns = 0;
  Criterion criterion = {};  ///< For the best classes of the tally.
  PieceLimits pieces = {};
};

/// One step of an enumeration: from a parent to its children, with their tally. Threads may share one.
class Expander {
 public:
  struct Expansion {
    Children children;
    std::optional<ColumnList> list;  ///< For the children to inherit.
    ColumnCountTally tally;
    std::optional<Pieces> pieces;  ///< In place of the children, for a parent that is too large.
  };

  /// The request outlives the expander. Throws InputError if it is contradictory.
  explicit Expander(const EnumerationRequest& request);

  /// `parent` satisfies the constraints, has its equal runs next to each other and fewer columns than the family.
  /// `group` is its H if that is known, and `inherited` the list of its own parent if there is one.
  /// Children that cannot equal `best_so_far` are left out of the expansion's best. `scratch` only saves allocations.
  /// The children of a parent that is `shared` among parts depend on nothing but its class, since the parts must agree.
  /// If it is `divisible`, a solve that reaches the request's limits is given up for pieces.
  Expansion expand(const Array& parent, const RunGroup* group, const ColumnList* inherited, const Best& best_so_far,
                   Admissible& scratch, const Stop& stop, bool shared = false, bool divisible = false) const;

  /// The same with the parent's columns from pieces. They are `whole` if they meet every orbit that a list would need.
  Expansion expand_with(const Array& parent, const RunGroup& group, const ColumnList& columns, bool whole,
                        const Best& best_so_far, Admissible& scratch, const Stop& stop, bool shared) const;

  /// The list that expand() would give the parent's children, without the children.
  std::optional<ColumnList> list_of(const Array& parent, const ColumnList* inherited, Work& work,
                                    const Stop& stop) const;

  [[nodiscard]] const EnumerationRequest& request() const { return request_; }
  [[nodiscard]] const DeletionRule& rule() const { return rule_; }
  [[nodiscard]] const ColumnSource& source(bool shared) const { return shared ? initial_source_ : source_; }

 private:
  [[nodiscard]] SolveLimit limit_for(Parent& parent) const;
  void select(Parent& parent, Admissible& found, const Best& best_so_far, bool shared, Expansion& expansion) const;
  [[nodiscard]] bool wants_list(const Array& parent) const;
  void drop_dead_ends(Parent& parent, Admissible& found, Children& children) const;
  void count(const Array& parent, const Best& best_so_far, Expansion& expansion, const Stop& stop) const;

  const EnumerationRequest& request_;
  DeletionRule rule_;
  ColumnSource source_;
  ColumnSource initial_source_;  ///< With the constraints as they were before any grew tighter.
};

}  // namespace oasolve
