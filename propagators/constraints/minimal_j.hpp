#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

inline constexpr std::string_view minimal_j_name = "min-j";

/// Every t+1 columns have the least possible |J|. Throws InputError unless the family has two levels and an odd index.
std::shared_ptr<const Constraint> make_minimal_j(const Family& family);
Registry::Entry minimal_j_entry();

}  // namespace oasolve
