#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

/// Every `order` columns have |J| of at most `cap`. Throws InputError for other levels than two, or too many sets.
std::shared_ptr<const Constraint> make_maximum_j(const Family& family, int order, int cap);
Registry::Entry maximum_j_entry();

}  // namespace oasolve
