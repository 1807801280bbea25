#pragma once

#include "design/designer.hpp"

namespace oasolve {

/// A regular fraction of the search's two-level factors that meets the restrictions. Its blocks and whole plots are
/// powers of 2. `work` is for a better fraction than the first, in steps of about a nanosecond.
Attempt regular_design(const DesignSearch& search, const Restrictions& restrictions, int runs, double work);

/// The same array with each generator positive, if it is regular.
Array principal_fraction(const Array& array);

}  // namespace oasolve
