#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

/// Each run occurs as often as its mirror image. Throws InputError unless the family has two levels.
std::shared_ptr<const Constraint> make_fold_over(const Family& family);
Registry::Entry fold_over_entry();

}  // namespace oasolve
