#pragma once

#include <vector>

#include "oa/construct/linear/vector_space.hpp"

namespace oasolve {

/// So many vectors of which any `strength` are independent, taken as 1, x, x², ... modulo some polynomial; none if the
/// polynomials that were tried do not give them. These are the shortened cyclic codes, among them those of Golay,
/// Zetterberg and BCH, which no greedy choice finds.
std::vector<int> cyclic_vectors(const VectorSpace& space, int count, int strength);

}  // namespace oasolve
