#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

inline constexpr std::string_view orthogonality_name = "orthogonality";

/// The family's strength.
std::shared_ptr<const Constraint> make_orthogonality(const Family& family, LatticeUse use = LatticeUse::if_cheaper);
Registry::Entry orthogonality_entry();

}  // namespace oasolve
