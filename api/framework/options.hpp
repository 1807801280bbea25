#pragma once

#include "api/framework/call.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/family.hpp"
#include "search/column_source.hpp"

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

/// The same, made for the family with the chosen propagators and brancher.
/// Warns of a bound that just misses a value that can occur.
Constraints constraints_of(const Family& family, const ConstraintOptions& constraints, const SolverOptions& solver,
                           const Call& call);

Route route_of(const SolverOptions& solver);

}  // namespace oasolve
