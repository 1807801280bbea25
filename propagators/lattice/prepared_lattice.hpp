#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "oasolve/constraint.hpp"
#include "propagators/lattice/tree.hpp"

namespace oasolve::lattice {

/// Splitting a solve takes one spare level.
inline constexpr int max_new_levels = most_levels - 1;

/// Orthogonality by the lattice, prepared for one parent.
///
/// Posted like any other constraint, it finds every admissible column. A model that wants one from each orbit, or
/// has fixed some runs, asks for a shape instead and posts a tree of its own: see cp/lattice_solver.cpp.
class PreparedLattice final : public Prepared {
 public:
  PreparedLattice(const Array& parent, int strength, int levels);

  /// Counts in cells instead if the lattice is out of range.
  void post(ColumnSpace& space) const override;
  void branch(ColumnSpace& space) const override;

  /// The other propagator of orthogonality.
  [[nodiscard]] const Prepared& cells() const { return *cells_; }

  /// For the completions of a partial column, as CountSystem takes it. Otherwise as Shape::of().
  [[nodiscard]] std::optional<Shape> shape(std::span<const int> partial, const Stop* stop) const;

  /// Computes the shape with no run fixed, and keeps it for shape(). Throws OutOfRange.
  const std::optional<Shape>& keep_whole_shape();

  /// Of the tree of that shape. Infinite if none is kept, and 0 if there is no solution.
  [[nodiscard]] double estimated_nodes() const;

 private:
  const Array& parent_;
  int strength_;
  int levels_;
  std::unique_ptr<const Prepared> cells_;
  bool shaped_ = false;  ///< Whether `whole_` is computed.
  std::optional<Shape> whole_;

  // Made by the first post().
  mutable std::once_flag tree_made_;
  mutable std::optional<Tree> tree_;
  mutable bool in_range_ = true;
};

/// The lattice, if it is likely to cost less than counting in cells, and otherwise null. Other constraints prune each
/// node of a search by cells, but only the solutions of the lattice, so it matters whether there are any.
std::unique_ptr<const PreparedLattice> if_cheaper(const Array& parent, int strength, int levels,
                                                  bool other_constraints);

}  // namespace oasolve::lattice
