#pragma once

#include <string_view>

#include "oasolve/types/optimum.hpp"

namespace oasolve {

/// Whether the evidence is a catalog entry that rests on the literature alone.
bool only_cited(const Evidence& evidence);

/// "auto", "delsarte", "projections" or "enumeration", and back.
std::string_view route_name(ProofRoute route);
std::optional<ProofRoute> parse_route(std::string_view name);

/// The entries between commas, and back. Throws InputError.
std::string entries_text(const ScaledGwp& entries);
ScaledGwp parse_entries(std::string_view text);

}  // namespace oasolve
