#include "propagators/lattice/basis/lanes.hpp"

#include "oa/kernels/kernels.hpp"

namespace oasolve::lattice {

bool uses_avx2() {
  static const bool uses = &kernels() != available_kernels().front();
  return uses;
}

}  // namespace oasolve::lattice
