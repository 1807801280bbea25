#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "oasolve/constraint.hpp"
#include "oasolve/detail/propagator_count.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// What a solver does with the parent's group H: the permutations of the runs that its automorphisms make.
enum class SymmetryBreaking { orbital, lex, none };

struct SolverStatistics {
  std::uint64_t solves = 0;
  std::uint64_t nodes = 0;
  std::uint64_t solutions = 0;
  std::vector<PropagatorCount> propagators;  ///< For orthogonality, and then for each other constraint.

  SolverStatistics& operator+=(const SolverStatistics& other);
};

/// The step that every search repeats: find a new column for a parent. All that it refers to outlives the solver.
struct ColumnTask {
  const Array& parent;  ///< It satisfies the constraints, and has its equal runs next to each other.
  int levels;           ///< Of the new column.
  int strength;
  const Constraint& orthogonality;
  std::span<const std::shared_ptr<const Constraint>> others;
  SymmetryBreaking symmetry;
  SolverStatistics& statistics;  ///< A registered solver adds its nodes. The rest is counted for it.

  /// Whether the parent with this column satisfies all constraints, by their definitions.
  [[nodiscard]] bool admits(Column column) const;
};

/// Finds the admissible columns of one ColumnTask. It is made and used on one thread.
class ColumnSolver {
 public:
  /// Gets a column, which lives only during the call, and returns whether to go on.
  using Visitor = std::function<bool(Column)>;
  /// Generators of H, each as the images of the runs.
  using Generators = std::span<const std::vector<int>>;

  enum class Sample { found, none_exists, gave_up };

  static constexpr std::uint64_t no_node_limit = ~std::uint64_t{0};

  virtual ~ColumnSolver() = default;

  /// Visits only admissible columns, and at least one from each orbit under H, the permutations of equal runs and the
  /// renamings of the new levels. It may ignore `h`, which is empty with SymmetryBreaking::none, and visit them all.
  /// Returns false if the visitor ended the search, or if it gave up after about `max_nodes` nodes. Throws Stopped.
  virtual bool solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) = 0;

  /// Looks for one admissible column, and gives it to `take`. The same seed gives the same outcome. The default takes
  /// the first column of solve(), whatever the seed, so a heuristic search gains much from an override.
  virtual Sample sample(std::uint64_t seed, std::uint64_t max_nodes, const Stop& stop,
                        const std::function<void(Column)>& take);
};

}  // namespace oasolve
