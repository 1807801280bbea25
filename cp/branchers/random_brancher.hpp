#pragma once

#include <cstdint>

#include "cp/branchers/column_order.hpp"

namespace oasolve {

/// Posts a brancher that takes the variables in order, and draws which value to try first. `order` outlives the space.
inline void branch_at_random(ColumnSpace& space, const ColumnOrder& order, std::uint64_t seed) {
  if (space.failed()) return;
  // A level above 0 carries over to the rest of a set of equal runs. The longer that rest, the less often it is
  // tried first.
  const auto value = [&order, seed](const Gecode::Space& home, const Gecode::BoolVar& /*variable*/, int index) mutable {
    const int above_zero = static_cast<const ColumnSpace&>(home).levels() - 1;
    const int run = index / above_zero;
    int rest = 1;
    while (order.repeats(run + rest)) ++rest;
    seed = scramble(seed);
    return seed % (rest * (above_zero - index % above_zero) + 1) == 0 ? 1 : 0;
  };
  Gecode::branch(space, space.arguments(), Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL(value));
}

}  // namespace oasolve
