#pragma once

#include <optional>

#include "oa/random.hpp"
#include "search/symmetric/finite_group.hpp"

namespace oasolve::symmetric {

/// The abelian group in which the entries of a difference scheme lie: the product of one cyclic group for each prime
/// factor of `levels`. It is given as the orders of as few cyclic factors as can be, such as {6, 2} for 12 levels.
std::vector<int> level_group_factors(int levels);

/// That group. The number of an element has one digit for each factor, the first one lowest.
GroupTable level_group(int levels);

/// A random solvable group of `min_order` to `max_order` elements, or nothing if the draw misses that range. It has
/// `normal` as a normal subgroup, with the same element numbers. Cyclic factors often divide one of the `hints`.
std::optional<GroupTable> draw_group(const GroupTable& normal, int min_order, int max_order,
                                     const std::vector<int>& hints, RandomGenerator& random);

}  // namespace oasolve::symmetric
