#pragma once

#include "cp/gecode_solver.hpp"
#include "propagators/lattice/prepared_lattice.hpp"

namespace oasolve {

/// When a solve by the lattice is split. Any values give the same orbits.
struct SplitLimits {
  double nodes = 1e5;       ///< Split while the estimated tree is larger than this,
  std::size_t group = 256;  ///< if the parent's group H has more elements than this.
  int stage = 9;            ///< A stage has at most about as many fillings as this many different runs.
  std::uint64_t trial = 0;  ///< Under such a group, a narrow parent first gets this many nodes of the cell solver.
};

/// Walks the lattice of the solutions of orthogonality's equalities. Orbital and lex symmetry breaking mean the same.
class LatticeSolver final : public GecodeSolver {
 public:
  LatticeSolver(const ColumnTask& given, std::unique_ptr<const lattice::PreparedLattice> prepared,
                const SplitLimits& limits = {})
      : GecodeSolver(given), lattice_(std::move(prepared)), limits_(limits) {}

  bool solve(Generators h, std::uint64_t max_nodes, const Stop& stop, const Visitor& visit) override;
  bool solve_from(const Prefix& prefix, Generators h, const Stop& stop, const Visitor& visit) override;

 private:
  class Split;

  /// The columns, if the cell solver finds them all within the trial's nodes.
  std::optional<ColumnList> try_cells(Generators h, const Stop& stop);

  std::unique_ptr<ColumnSpace> sample_space(std::uint64_t seed) override;
  [[nodiscard]] const Prepared& cells() const override { return lattice_->cells(); }

  std::unique_ptr<const lattice::PreparedLattice> lattice_;
  SplitLimits limits_;
};

}  // namespace oasolve
