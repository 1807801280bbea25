#pragma once

#include <cstdint>
#include <optional>

#include "design/blocks.hpp"
#include "oasolve/types/run_sheet.hpp"

namespace oasolve {

/// Adds so many centre points to each block. With a seed, the order within each block is random: that of its whole
/// plots if it has any, and that of the runs within each.
RunSheet make_sheet(const Design& design, const Blocks& blocks, std::vector<NamedFactor> factors, int center_points,
                    std::optional<std::uint64_t> seed);

/// The label, with a comma in place of the point if it is a number.
std::string with_decimal_comma(std::string label);

/// The text as a field of a sheet with this separator. A spreadsheet does not take it for a formula.
std::string sheet_field(std::string_view text, char separator);

}  // namespace oasolve
