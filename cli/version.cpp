#include "cli/version.hpp"

#include <fmt/core.h>
#include <gecode/support/config.hpp>

#include "symmetry/nauty.hpp"

namespace oasolve::cli {

std::string version() { return OASOLVE_VERSION; }

std::string long_version() {
  return fmt::format("oasolve {} (Gecode {}, nauty {})", version(), GECODE_VERSION, nauty_version());
}

}  // namespace oasolve::cli
