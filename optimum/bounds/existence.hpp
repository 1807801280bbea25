#pragma once

#include <optional>
#include <span>
#include <string>

namespace oasolve {

/// Why no array with these runs and level counts has this strength, as a clause such as "Rao's bound demands at least
/// 27 runs". Nothing if no theorem here forbids one, which does not show that there is one. It takes microseconds.
/// A strength above the number of columns counts as that number.
std::optional<std::string> why_impossible(int runs, std::span<const int> levels, int strength);

}  // namespace oasolve
