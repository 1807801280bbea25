#pragma once

#include "oasolve/api/analyze.hpp"

/// The JSON of an answer in pieces, for a list that is printed as it grows. The arrays stand between the two, with
/// commas between them.
namespace oasolve {

std::string json_before_arrays(const AnalyzeAnswer& answer);
std::string json_after_arrays(const AnalyzeAnswer& answer);

}  // namespace oasolve
