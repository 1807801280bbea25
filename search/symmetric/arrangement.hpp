#pragma once

#include "search/symmetric/growth.hpp"
#include "search/symmetric/symmetric_search.hpp"

namespace oasolve::symmetric {

/// The array and its group, with the runs and the columns in the order that Outcome promises.
Outcome arranged(const GrowingArray& growth, const Goal& goal);

}  // namespace oasolve::symmetric
