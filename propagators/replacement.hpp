#pragma once

#include <functional>
#include <memory>

#include "oasolve/constraint.hpp"

/// Constraints that are solved in another way. Each has the name, the definition, the filter and the score of the
/// original, so a search finds the same classes, and a stored run can go on with either.
namespace oasolve {

using Preparer = std::function<std::unique_ptr<const Prepared>(const Array& parent, int levels)>;

/// With no `prepare`, finished columns are held against the definition.
std::shared_ptr<const Constraint> with_propagator(std::shared_ptr<const Constraint> original, Preparer prepare);

/// The brancher decides before the constraint's own.
std::shared_ptr<const Constraint> with_brancher(std::shared_ptr<const Constraint> original,
                                                std::function<void(const Array& parent, ColumnSpace&)> branch);

}  // namespace oasolve
