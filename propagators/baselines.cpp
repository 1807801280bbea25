// A propagator and a brancher that know nothing, to measure others against.

#include "propagators/column_space.hpp"
#include "propagators/registry.hpp"

namespace oasolve {

Registry::Propagator no_propagator() {
  return {"none", "", "Only tests each finished column against the definition", nullptr};
}

Registry::Brancher random_brancher() {
  return {"random", "Takes variables and values at random, the same on every run",
          [](const Array& /*parent*/, ColumnSpace& space) {
            const Gecode::Rnd random(1);
            Gecode::branch(space, space.arguments(), Gecode::BOOL_VAR_RND(random), Gecode::BOOL_VAL_RND(random));
          }};
}

}  // namespace oasolve
