#pragma once

#include "analysis/criterion.hpp"
#include "api/framework/call.hpp"
#include "cp/problem.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/family.hpp"

/// From the shared parts of a request to what the lower layers take. All throw InputError.
namespace oasolve {

Family family_of(const Size& size);

/// The same for a function that is about one number of columns.
Family one_size_of(const Size& size);

/// The same for one that grows arrays from the root. The columns default to `at`, unless the levels are listed.
Family series_of(Size size, const ConstraintOptions& constraints);

/// The levels of every column, for a function that needs no series and may choose the runs.
std::vector<int> all_levels_of(const Size& size);

/// The constraints as the registry reads them.
std::vector<std::string> constraint_texts(const ConstraintOptions& constraints, const SolverOptions& solver);

/// The same, made for the family with the chosen propagators, brancher and solver.
/// Warns of a bound that just misses a value that can occur.
Problem problem_of(const Family& family, const ConstraintOptions& constraints, const SolverOptions& solver,
                   const Call& call);

/// By its name, for arrays with these levels; the lowest GWP if there is no name.
Criterion criterion_of(const std::string& name, std::span<const int> levels);

/// The levels of an open-ended series, as set_levels() reads them: "4,3,2^", or "2" if they are all equal.
std::string series_text(std::span<const int> levels);

/// For a function that makes its own problems.
SolverSetup setup_of(const SolverOptions& solver, const Call& call);

}  // namespace oasolve
