#pragma once

#include <functional>
#include <string>

#include "cli/framework/command.hpp"
#include "cli/framework/interrupt.hpp"
#include "search/store/store_writer.hpp"

/// What `enumerate` and `gma` do alike for a run that is stored, shared out or stopped.
namespace oasolve::cli {

/// From --part; without it, the whole search.
Part read_part(const Arguments& arguments);

/// From --checkpoint-seconds, which is refused without --out.
double read_checkpoint_seconds(const Arguments& arguments);

void warn_if_unguarded(const StoreWriter& writer);

/// Runs the work, and says why it ended early; empty if it did not. After a lack of memory or disk what has been found
/// is still worth printing, so only other failures are thrown.
std::string why_ended(const Interrupt& interrupt, const std::function<void()>& work);

}  // namespace oasolve::cli
