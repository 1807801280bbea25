#include "cli/options/constraint_options.hpp"

#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"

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

Family read_series(const Arguments& arguments) {
  return series_of(read_size(arguments), read_constraint_options(arguments));
}

std::vector<std::string> constraint_texts(const Arguments& arguments) {
  return oasolve::constraint_texts(read_constraint_options(arguments), read_solver_options(arguments));
}

Problem read_problem(const Arguments& arguments, const Family& family, const Registry& registry) {
  const Control control{.registry = &registry, .on_note = print_note};
  return problem_of(family, read_constraint_options(arguments), read_solver_options(arguments), Call(control));
}

SolverSetup read_setup(const Arguments& arguments, const Registry& registry) {
  const Control control{.registry = &registry};
  return setup_of(read_solver_options(arguments), Call(control));
}

}  // namespace oasolve::cli
