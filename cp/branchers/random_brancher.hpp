#pragma once

#include <cstdint>

namespace oasolve {

class ColumnOrder;
class ColumnSpace;

/// Posts a brancher that takes the variables in order, and draws which value to try first. `order` outlives the space.
void branch_at_random(ColumnSpace& space, const ColumnOrder& order, std::uint64_t seed);

}  // namespace oasolve
