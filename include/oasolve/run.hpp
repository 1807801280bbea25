#pragma once

namespace oasolve {

class Registry;

/// The whole command line, with the constraints of `registry`. Returns the exit status.
int run(int argc, const char* const* argv, const Registry& registry);

}  // namespace oasolve
