#pragma once

#include "cp/branchers/column_order.hpp"
#include "cp/prefix.hpp"
#include "oasolve/column_solver.hpp"

namespace oasolve {

/// What the two built-in solvers share: a Gecode space with the constraints' propagators, and the searches on it.
/// They differ in how they propagate orthogonality and use the parent's group.
///
/// A solve can be done in pieces, one for each prefix. There `h` generates any subgroup of H. The *least column* of an
/// orbit is the lexicographically least under that subgroup, the swaps of equal runs and the renamings of the levels.
class GecodeSolver : public ColumnSolver {
 public:
  /// By random branching with restarts.
  Sample sample(std::uint64_t seed, std::uint64_t max_nodes, const Stop& stop,
                const std::function<void(Column)>& take) final;

  /// As solve(), but it may leave out the orbits whose least column does not start with the prefix.
  virtual bool solve_from(const Prefix& prefix, Generators h, const Stop& stop, const Visitor& visit) = 0;

  /// Longer prefixes of one length. Each least column that starts with `prefix` starts with one of them. They go as far
  /// as about `max_count` of them allow, and end with a cell of the first columns, since those keep most of H.
  std::vector<Prefix> longer_prefixes(const Prefix& prefix, Generators h, std::size_t max_count, const Stop& stop);

 protected:
  enum class SearchEnd { exhausted, visitor, node_limit };

  explicit GecodeSolver(const ColumnTask& given);

  /// The space of one restart, with the branchers that decide before the random one.
  virtual std::unique_ptr<ColumnSpace> sample_space(std::uint64_t seed) = 0;

  /// A propagator of orthogonality that needs no brancher of its own.
  [[nodiscard]] virtual const Prepared& cells() const = 0;

  /// A space with the prefix, the propagator of orthogonality and those of the other constraints.
  [[nodiscard]] std::unique_ptr<ColumnSpace> make_space(const Prefix& prefix,
                                                        const std::function<void(ColumnSpace&)>& orthogonality) const;
  /// The same with ColumnOrder.
  [[nodiscard]] std::unique_ptr<ColumnSpace> ordered_space(const Prefix& prefix, const Prepared& orthogonality) const;

  /// Posts the constraints' own branchers.
  void branch_by_all(ColumnSpace& space, const Prepared& orthogonality) const;
  void branch_by_others(ColumnSpace& space) const;
  /// Makes the fillings of the runs before `end` the solutions.
  static void branch_up_to(ColumnSpace& space, int end);

  /// Gecode's depth-first search. Throws Stopped, and std::bad_alloc in place of Gecode's own exception.
  static SearchEnd search(std::unique_ptr<ColumnSpace> space, std::uint64_t max_nodes, const Stop& stop,
                          SolverStatistics& statistics, const Visitor& visit);

  const ColumnTask task;
  ColumnOrder order;

 private:
  [[nodiscard]] std::unique_ptr<ColumnSpace> start_space(const Prefix& prefix) const;
  void post_others(ColumnSpace& space) const;

  std::vector<std::unique_ptr<const Prepared>> others_;
};

}  // namespace oasolve
