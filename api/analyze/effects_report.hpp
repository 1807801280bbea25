#pragma once

#include "api/framework/call.hpp"
#include "oasolve/api/analyze.hpp"

namespace oasolve {

/// report_effects() within a call that has begun.
EffectsReport effects_report(ArrayRecord record, const Call& call);

/// Throws InputError for a record that no file could have given: one without entries, or whose parts do not fit.
void require_whole(const ArrayRecord& record);

}  // namespace oasolve
