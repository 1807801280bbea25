#pragma once

#include <optional>
#include <span>

#include "cli/framework/command.hpp"

namespace oasolve::cli {

struct Invocation {
  const Command* command = nullptr;
  Arguments arguments;
};

/// Reads the command line. Gives nothing if it asked for help or the version, which is then printed.
/// Throws InputError.
std::optional<Invocation> parse(int argc, const char* const* argv, std::span<const Command> commands);

}  // namespace oasolve::cli
