#pragma once

#include <cstdint>
#include <optional>

#include "design/blocks.hpp"
#include "oasolve/types/run_sheet.hpp"

namespace oasolve {

/// Adds so many centre points to each block. With a seed, the order within each block is random.
RunSheet make_sheet(const Array& array, Blocks blocks, std::vector<NamedFactor> factors, int center_points,
                    std::optional<std::uint64_t> seed);

}  // namespace oasolve
