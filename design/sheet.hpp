#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "design/factors/factors.hpp"
#include "design/request.hpp"

namespace oasolve {

struct SheetOptions {
  int replicates = 1;                      ///< How often each run is made, in its own block.
  int center_points = 0;                   ///< In each block.
  std::optional<std::uint64_t> seed = {};  ///< Of the order within each block. Without one it is the standard order.
};

struct Sheet {
  /// The header, then the runs: the number, Block, Replicate and PtType where they apply, and the factors' labels.
  std::vector<std::vector<std::string>> rows;
  std::vector<int> order;  ///< The runs of the array, as they first come.

  /// No text in it is a formula to a spreadsheet.
  [[nodiscard]] std::string text(char separator) const;
};

/// Throws InputError if centre points are asked of factors that have none.
Sheet make_sheet(const Design& design, std::span<const NamedFactor> factors, const SheetOptions& options);

/// The degrees of freedom that are left for the error by the mean, the effects that the request's strength is for, the
/// blocks, and the curvature if there are centre points. It is negative if those cannot all be estimated.
BigInt residual_degrees(const DesignRequest& request, int runs, const SheetOptions& options);

}  // namespace oasolve
