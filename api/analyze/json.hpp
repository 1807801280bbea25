#pragma once

#include "oa/io/formats/json_writer.hpp"
#include "oasolve/api/analyze.hpp"

namespace oasolve {

/// Those that the array has, as fields of an open object.
void write_costly_figures(JsonWriter& json, const ArrayFigures& figures);

/// The JSON of an answer in pieces, for a list that is printed as it grows. The arrays stand between the two, with
/// commas between them.
std::string json_before_arrays(const AnalyzeAnswer& answer);
std::string json_after_arrays(const AnalyzeAnswer& answer);

}  // namespace oasolve
