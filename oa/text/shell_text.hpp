#pragma once

#include <string>
#include <string_view>

namespace oasolve {

/// The word as bash reads it back, on one line, whatever it holds.
std::string shell_word(std::string_view word);

}  // namespace oasolve
