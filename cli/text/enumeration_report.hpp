#pragma once

#include <string>

#include "cli/framework/command.hpp"
#include "oasolve/api/enumerate.hpp"

/// `why_stopped` is the answer's ending in words, such as "stopped by Ctrl-C".
namespace oasolve::cli {

/// Of counts, or of an estimate.
std::string enumeration_text(const EnumerateAnswer& answer, bool show_arrays = false,
                             std::string_view why_stopped = {});

/// Says on standard error what is wrong, if anything, and gives the exit status.
Status conclude_enumeration(const EnumerateAnswer& answer, std::string_view why_stopped = {});

}  // namespace oasolve::cli
