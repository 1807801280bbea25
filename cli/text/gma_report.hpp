#pragma once

#include <string>

#include "cli/framework/command.hpp"
#include "oasolve/api/gma.hpp"

namespace oasolve::cli {

std::string gma_text(const GmaAnswer& answer, bool with_array);

/// Says on standard error what is left open or has failed, and gives the exit status.
/// `why_stopped` is the answer's ending in words, such as "stopped by Ctrl-C".
Status conclude_gma(const GmaAnswer& answer, std::string_view why_stopped = {});

}  // namespace oasolve::cli
