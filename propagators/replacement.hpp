#pragma once

#include <functional>
#include <memory>

#include "oasolve/constraint.hpp"

/// Constraints that are solved in another way. Each has the name, the definition, the filter and the score of the
/// original, so a search finds the same classes, and a stored run can go on with either.
namespace oasolve {

using Preparer = std::function<std::unique_ptr<const Prepared>(const Array& parent, int levels)>;

/// With no `prepare`, finished columns are held against the definition.
std::shared_ptr<const Constraint> with_propagator(const std::shared_ptr<const Constraint>& original, Preparer prepare);

/// For a constraint that takes the place of the built-in orthogonality, and need not say so itself.
std::shared_ptr<const Constraint> as_orthogonality(const std::shared_ptr<const Constraint>& original);

/// The brancher decides before the constraint's own.
std::shared_ptr<const Constraint> with_brancher(const std::shared_ptr<const Constraint>& original,
                                                std::function<void(const Array& parent, ColumnSpace&)> branch);

}  // namespace oasolve
