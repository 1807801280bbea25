#pragma once

#include "cp/branchers/column_order.hpp"
#include "oasolve/column_solver.hpp"

namespace oasolve {

/// What the two built-in solvers share: a Gecode space with the constraints' propagators, and the searches on it.
/// They differ in how they propagate orthogonality and use the parent's group.
class GecodeSolver : public ColumnSolver {
 public:
  /// By random branching with restarts.
  Sample sample(std::uint64_t seed, std::uint64_t max_nodes, const Stop& stop,
                const std::function<void(Column)>& take) final;

 protected:
  enum class SearchEnd { exhausted, visitor, node_limit };

  explicit GecodeSolver(const ColumnTask& given);

  /// The space of one restart, with the branchers that decide before the random one.
  virtual std::unique_ptr<ColumnSpace> sample_space(std::uint64_t seed) = 0;

  /// A space with ColumnOrder, all propagators and the constraints' own branchers.
  [[nodiscard]] std::unique_ptr<ColumnSpace> make_space(const Prepared& orthogonality) const;
  void post_others(ColumnSpace& space) const;
  void branch_by_others(ColumnSpace& space) const;

  /// Gecode's depth-first search. Throws Stopped, and std::bad_alloc in place of Gecode's own exception.
  static SearchEnd search(std::unique_ptr<ColumnSpace> space, std::uint64_t max_nodes, const Stop& stop,
                          SolverStatistics& statistics, const Visitor& visit);

  const ColumnTask task;
  ColumnOrder order;

 private:
  std::vector<std::unique_ptr<const Prepared>> others_;
};

}  // namespace oasolve
