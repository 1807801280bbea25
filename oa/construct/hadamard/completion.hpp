#pragma once

#include <optional>

#include "oa/random.hpp"
#include "oasolve/array.hpp"

namespace oasolve {

/// The columns that make a Hadamard matrix of these orthogonal ones, with level 0 for +1, if a short search finds them.
/// It looks for up to 12.
std::optional<Array> hadamard_completion(const Array& given, RandomGenerator& random);

}  // namespace oasolve
