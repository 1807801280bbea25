#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "oasolve/constraint.hpp"
#include "oasolve/detail/propagator_count.hpp"
#include "oasolve/stop.hpp"
#include "symmetry/group.hpp"

namespace oasolve {

class ColumnOrder;

/// What the solver does with the parent's group H.
enum class SymmetryBreaking { orbital, lex, none };

struct SolverStatistics {
  std::uint64_t solves = 0;
  std::uint64_t nodes = 0;
  std::uint64_t solutions = 0;
  std::vector<PropagatorCount> propagators;  ///< For each constraint, in their order.

  SolverStatistics& operator+=(const SolverStatistics& other);
};

/// The Gecode model of one new column: a parent goes in, and admissible columns come out.
/// In each of them the levels rise inside the sets of equal runs, and first appear in rising order.
class ColumnModel {
 public:
  /// Gets each column, which lives only during the call, and returns whether to go on.
  using Visitor = std::function<bool(Column)>;

  enum class Sample { found, none_exists, gave_up };

  /// The parent satisfies the constraints, has its equal runs next to each other, and outlives the model.
  ColumnModel(const Array& parent, int levels, const Constraints& constraints, SolverStatistics& statistics);
  ColumnModel(const ColumnModel&) = delete;
  ColumnModel& operator=(const ColumnModel&) = delete;
  ~ColumnModel();

  /// Visits at least one column from each orbit of admissible columns, under the parent's automorphisms and the
  /// changes of the new levels. `h` is the parent's group H. With SymmetryBreaking::none it is not used, and every
  /// column that is ordered as above is visited once. Returns false if the visitor or `max_nodes` ended the search;
  /// throws Stopped.
  bool solve(const Group& h, SymmetryBreaking symmetry, const Stop& stop, const Visitor& visit,
             std::uint64_t max_nodes = ~std::uint64_t{0});

  /// Looks for one column by random branching with restarts, and gives it to `take`. The same seed gives the same
  /// outcome. It gives up after about `max_nodes` nodes; throws Stopped.
  Sample sample(std::uint64_t seed, std::uint64_t max_nodes, const Stop& stop, const std::function<void(Column)>& take);

 private:
  /// A space with all propagators and the constraints' own branchers.
  std::unique_ptr<ColumnSpace> make_space();

  const Array& parent_;
  int levels_;
  SolverStatistics& statistics_;
  std::unique_ptr<const ColumnOrder> order_;
  std::vector<std::unique_ptr<const Prepared>> prepared_;
};

}  // namespace oasolve
