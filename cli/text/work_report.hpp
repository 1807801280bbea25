#pragma once

#include <string>
#include <vector>

#include "oa/io/formats/json_writer.hpp"
#include "search/enumerate/tally.hpp"

/// What --stats shows. `constraints` are the names, in the order in which their work is counted.
namespace oasolve::cli {

Work total_work(const Tally& tally);
std::string work_text(const Tally& tally, const std::vector<std::string>& constraints);
void write_work(JsonWriter& json, const Tally& tally, const std::vector<std::string>& constraints);

}  // namespace oasolve::cli
