#pragma once

#include <memory>
#include <span>

#include "cp/column_model.hpp"

namespace oasolve {

/// When a solve by the lattice is split. Any values of the first three give the same orbits.
struct SplitLimits {
  double nodes = 1e5;       ///< Split while the estimated tree is larger than this,
  std::size_t group = 256;  ///< if the parent's group H has more elements than this.
  int stage = 9;            ///< A stage has at most about as many fillings as this many different runs.
  std::uint64_t max_nodes = ~std::uint64_t{0};  ///< Give up after about the work of this many of Gecode's nodes.
};

/// What ColumnModel lends to a solve by the lattice.
struct LatticeModel {
  const Array& parent;
  int levels;
  const ColumnOrder& order;
  std::span<const std::unique_ptr<const Prepared>> prepared;
  SolverStatistics& statistics;

  /// Whether orthogonality has taken the lattice route.
  [[nodiscard]] bool applies() const;

  /// As ColumnModel::solve(), where both kinds of symmetry breaking mean the same.
  bool solve(const Group& h, SymmetryBreaking symmetry, const Stop& stop, const ColumnModel::Visitor& visit,
             const SplitLimits& limits = {}) const;
};

}  // namespace oasolve
