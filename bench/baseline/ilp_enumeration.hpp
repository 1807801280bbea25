#pragma once

#include "bench/baseline/ilp_solver.hpp"
#include "search/enumerate/expander.hpp"

namespace oasolve::bench {

/// What the solver gets beyond the exported model. Neither changes the classes.
struct Formulation {
  bool implied_rows = false;
  int lex_rows = 0;  ///< For how many elements of H, at most, a row asks that a solution is not below its image.
};

/// The product's enumeration, on one thread, with every parent's columns found by `solver`.
/// As in Bulutoglu and Ryan (2015), a bound is no part of the model: it discards solutions.
/// Throws CheckError if the solver gives something that is no solution.
Tally enumerate_by_ilp(const EnumerationRequest& request, const Formulation& formulation, IlpSolver& solver);

}  // namespace oasolve::bench
