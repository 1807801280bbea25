// A propagator and a brancher that know nothing, to measure others against.

#include <algorithm>
#include <random>

#include "oasolve/column_space.hpp"
#include "oasolve/registry.hpp"

namespace oasolve {

Registry::Propagator no_propagator() {
  return {"none", "", "Only tests each finished column against the definition", nullptr};
}

Registry::Brancher random_brancher() {
  return {"random", "Takes variables and values at random, the same on every run",
          [](const Array& /*parent*/, ColumnSpace& space) {
            // The variables are shuffled here, because Gecode 6.2's BOOL_VAR_RND never frees its generator.
            Gecode::BoolVarArgs variables = space.arguments();
            std::shuffle(variables.begin(), variables.end(), std::mt19937(1));
            Gecode::branch(space, variables, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_RND(Gecode::Rnd(1)));
          }};
}

}  // namespace oasolve
