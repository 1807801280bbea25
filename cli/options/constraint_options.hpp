#pragma once

#include "cli/framework/command.hpp"
#include "cli/options/options.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/family.hpp"

/// The options that choose constraints, and how columns are found.
namespace oasolve::cli::option {

inline constexpr Option min_j{.name = "--min-j",
                              .help = "Only arrays whose every t+1 columns have the least |J| (two levels, odd index)"};
inline constexpr Option bound{
    .name = "--bound", .value = "Aj=VALUE", .help = "Bound one entry of the GWP, exactly: A4=13.75, A3=9968/784"};
inline constexpr Option at{.name = "--at", .value = "K", .help = "The number of columns at which --bound holds"};
inline constexpr Option constraint{.name = "--constraint",
                                   .value = "NAME[=VALUE]",
                                   .help = "A further constraint from 'oasolve constraints'; may be repeated",
                                   .repeatable = true};
inline constexpr Option propagator{.name = "--propagator",
                                   .value = "NAME",
                                   .help = "Another propagator from 'oasolve constraints'; may be repeated",
                                   .repeatable = true};
inline constexpr Option brancher{.name = "--brancher",
                                 .value = "NAME",
                                 .help = "A brancher from 'oasolve constraints', in place of the orbital one"};
inline constexpr Option solver{
    .name = "--solver", .value = "NAME", .help = "A solver from 'oasolve constraints', in place of Gecode"};
inline constexpr Option orthogonality{.name = "--orthogonality",
                                      .value = "auto|cells|lattice",
                                      .help = "The propagator for the strength",
                                      .fallback = "auto"};
inline constexpr Option symmetry{.name = "--symmetry",
                                 .value = "orbital|lex|none",
                                 .help = "How the solver uses the parent's group",
                                 .fallback = "orbital"};
inline constexpr Option reuse{.name = "--reuse",
                              .value = "auto|off",
                              .help = "Let descendants filter a parent's columns instead of solving",
                              .fallback = "auto"};

}  // namespace oasolve::cli::option

namespace oasolve::cli {

inline std::vector<Option> constraint_options() {
  return {option::min_j, option::bound, option::at, option::constraint};
}

inline std::vector<Option> solver_options() {
  return {option::symmetry, option::reuse, option::orthogonality, option::propagator, option::brancher, option::solver};
}

/// An option that the command lacks counts as not given.
inline ConstraintOptions read_constraint_options(const Arguments& arguments) {
  return {.min_j = arguments.has(option::min_j),
          .bound = arguments.text(option::bound),
          .at = arguments.given_integer(option::at, 1, most_solver_columns).value_or(0),
          .constraint = arguments.texts(option::constraint)};
}

inline SolverOptions read_solver_options(const Arguments& arguments) {
  using enum SymmetryBreaking;
  return {.orthogonality = arguments.has(option::orthogonality) ? arguments.text(option::orthogonality) : "",
          .propagator = arguments.texts(option::propagator),
          .brancher = arguments.text(option::brancher),
          .solver = arguments.text(option::solver),
          .symmetry = choice(arguments, option::symmetry, {orbital, lex, none}).value_or(orbital),
          .reuse = arguments.text(option::reuse) != "off"};
}

}  // namespace oasolve::cli
