#pragma once

#include <vector>

#include "oasolve/detail/exact.hpp"
#include "oasolve/stop.hpp"

/// Strength and word length pattern straight from their definitions, on plain rows.
/// Nothing here is shared with the search, so that the two can be held against each other.
/// The functions that take a stop throw Stopped on request.
namespace oasolve::check {

using Rows = std::vector<std::vector<int>>;

/// Whether the given columns show each combination of their levels equally often.
bool is_balanced(const Rows& rows, const std::vector<int>& levels, const std::vector<int>& columns);

/// Whether every entry is a level of its column, and every choice of `strength` columns is balanced.
bool has_strength(const Rows& rows, const std::vector<int>& levels, int strength, const Stop* stop = nullptr);

/// N²A_1, ..., N²A_k.
std::vector<BigInt> scaled_gwp(const Rows& rows, const std::vector<int>& levels, const Stop* stop = nullptr);

}  // namespace oasolve::check
