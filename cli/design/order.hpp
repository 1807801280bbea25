#pragma once

#include <optional>
#include <vector>

#include "cli/framework/command.hpp"
#include "design/sheet.hpp"

namespace oasolve::cli {

/// All that the options of `design` ask for.
struct DesignOrder {
  std::vector<NamedFactor> factors;
  std::string factor_path;  ///< Empty unless they come from a file.
  DesignRequest request;
  std::optional<int> runs;
  bool nearly = false;
  bool uneven = false;
  int min_residual_df = 0;
  SheetOptions sheet;

  /// Throws InputError on options that are wrong or contradict each other.
  explicit DesignOrder(const Arguments& arguments);

  static std::vector<Option> options();

  /// The fewest runs with room for the effects, the blocks and the residual degrees of freedom.
  [[nodiscard]] BigInt runs_for_model() const;

  /// The runs of a nearly orthogonal array are a multiple of this.
  [[nodiscard]] BigInt balancing_step() const;
};

}  // namespace oasolve::cli
