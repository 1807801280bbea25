#pragma once

#include <cstdint>

namespace oasolve {

/// The work of one constraint's propagators.
struct PropagatorCount {
  std::uint64_t calls = 0;
  std::uint64_t failures = 0;
};

}  // namespace oasolve
