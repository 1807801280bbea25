#pragma once

#include "oasolve/registry.hpp"

namespace oasolve {

inline constexpr std::string_view orthogonality_name = "orthogonality";

/// Whether a text for the registry, with or without a value, asks for it.
inline bool names_orthogonality(std::string_view text) { return text.substr(0, text.find('=')) == orthogonality_name; }

/// The family's strength.
std::shared_ptr<const Constraint> make_orthogonality(const Family& family, LatticeUse use = LatticeUse::if_cheaper);
Registry::Entry orthogonality_entry();

}  // namespace oasolve
