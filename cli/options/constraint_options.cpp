#include "cli/options/constraint_options.hpp"

#include "oasolve/family.hpp"

namespace oasolve::cli {

ConstraintOptions read_constraint_options(const Arguments& arguments) {
  return {.min_j = arguments.has(option::min_j),
          .bound = arguments.text(option::bound),
          .at = arguments.has(option::at) ? arguments.integer(option::at, 1, most_solver_columns) : 0,
          .constraint = arguments.texts(option::constraint)};
}

SolverOptions read_solver_options(const Arguments& arguments) {
  const std::string symmetry = arguments.text(option::symmetry);
  return {.orthogonality = arguments.has(option::orthogonality) ? arguments.text(option::orthogonality) : "",
          .propagator = arguments.texts(option::propagator),
          .brancher = arguments.text(option::brancher),
          .solver = arguments.text(option::solver),
          .symmetry = symmetry == "none"  ? SolverOptions::Symmetry::none
                      : symmetry == "lex" ? SolverOptions::Symmetry::lex
                                          : SolverOptions::Symmetry::orbital,
          .reuse = arguments.text(option::reuse) != "off"};
}

}  // namespace oasolve::cli
