#pragma once

#include <functional>

#include "oasolve/array.hpp"

/// The group of a difference scheme is that of the field if its levels are a power of a prime, and otherwise the
/// integers modulo the levels.
namespace oasolve {

std::function<int(int, int)> group_addition(int levels);

/// The scheme with its first column subtracted from every column. The others are then balanced.
Array with_zero_column(const Array& scheme);

}  // namespace oasolve
