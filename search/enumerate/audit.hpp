#pragma once

#include <optional>

#include "cp/problem.hpp"
#include "search/enumerate/tally.hpp"

/// The double count of Kaski and Östergård (2006). The labelled arrays with k columns are counted from their classes,
/// and again as a labelled parent with one more admissible column. A lost or doubled class makes the sums differ.
namespace oasolve {

/// The number of matrices in the array's class that have its levels in the same order.
BigInt count_labelled(const Array& array, int strength, const Stop& stop);

/// Those of them that still belong to the problem without their last column. Under hereditary constraints all do.
BigInt count_labelled_children(const Array& array, const Problem& problem, const Stop& stop);

/// The first number of columns at which the two sums of a complete search differ.
std::optional<int> audit_failure(const Tally& tally);

}  // namespace oasolve
