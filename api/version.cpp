#include "oasolve/api/version.hpp"

#include <fmt/format.h>
#include <gecode/support/config.hpp>

#include "symmetry/nauty.hpp"

namespace oasolve {

std::string version() { return OASOLVE_VERSION; }

std::string long_version() {
  return fmt::format("oasolve {} (Gecode {}, nauty {})", version(), GECODE_VERSION, nauty_version());
}

}  // namespace oasolve
