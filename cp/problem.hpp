#pragma once

#include "oasolve/column_solver.hpp"
#include "oasolve/registry.hpp"
#include "propagators/constraints/even_cells.hpp"
#include "propagators/constraints/minimal_j.hpp"
#include "propagators/constraints/orthogonality.hpp"

namespace oasolve {

/// Choices that change the work of a search, and never the classes that it finds. They suit any family.
struct SolverSetup {
  using ConstraintMaker = std::function<std::shared_ptr<const Constraint>(const Family&)>;

  SymmetryBreaking symmetry = SymmetryBreaking::orbital;
  bool reuse = true;  ///< Whether descendants may filter a parent's columns instead of solving.
  /// In place of the built-in solvers, if it is set.
  std::function<std::unique_ptr<ColumnSolver>(const ColumnTask&)> solver = {};
  /// The constraints that searches add by themselves, with the chosen propagators and brancher.
  ConstraintMaker orthogonality = [](const Family& family) { return make_orthogonality(family); };
  ConstraintMaker minimal_j = make_minimal_j;
  ConstraintMaker even_cells = make_even_cells;

  /// Takes those from the registry, with the propagators and the brancher that it has in force. Orthogonality gets
  /// its value from the last of the texts that names it.
  void use(const Registry& registry, const std::vector<std::string>& texts);
};

/// A family, the constraints on its arrays, and how to solve for their columns.
class Problem {
 public:
  /// With orthogonality alone.
  explicit Problem(Family family, SolverSetup setup = {});

  /// With the constraints that the texts name, as Registry::make_all() reads them. Throws InputError.
  Problem(Family family, const Registry& registry, const std::vector<std::string>& texts, SolverSetup setup = {});

  [[nodiscard]] const Family& family() const { return family_; }
  [[nodiscard]] const SolverSetup& setup() const { return setup_; }

  [[nodiscard]] const Constraint& orthogonality() const { return *orthogonality_; }
  /// The hereditary ones come first.
  [[nodiscard]] const Constraints& others() const { return others_; }
  /// Orthogonality and the others, in the order of SolverStatistics::propagators.
  [[nodiscard]] Constraints constraints() const;

  /// The first constraint that the array breaks, or null.
  [[nodiscard]] const Constraint* first_broken(const Array& array) const;
  /// The highest Constraint::settled_order().
  [[nodiscard]] int settled_order() const;

  void set_symmetry(SymmetryBreaking symmetry) { setup_.symmetry = symmetry; }
  void set_reuse(bool reuse) { setup_.reuse = reuse; }

  /// Lets a solver leave out a new column if another would have a larger share of A_(t+1).
  void want_largest_share() { wants_largest_share_ = true; }
  [[nodiscard]] bool wants_largest_share() const { return wants_largest_share_; }

  /// With one more constraint, which replaces any of the same name.
  [[nodiscard]] Problem with(std::shared_ptr<const Constraint> constraint) const;
  [[nodiscard]] Problem with_minimal_j() const { return with(setup_.minimal_j(family_)); }
  /// With these in place of others().
  [[nodiscard]] Problem with_others(Constraints others) const;
  /// For another strength or other columns. Orthogonality is made anew, and the other constraints stay as they are.
  [[nodiscard]] Problem for_family(Family family) const;

 private:
  Family family_;
  SolverSetup setup_;
  std::shared_ptr<const Constraint> orthogonality_;
  Constraints others_;
  bool wants_largest_share_ = false;
};

}  // namespace oasolve
