#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/departure.hpp"
#include "cli/design/order.hpp"
#include "design/sizes.hpp"

/// What `design` tells the experimenter, in plain sentences.
namespace oasolve::cli {

/// A design, and what is known about it.
struct Outcome {
  Design design;
  /// Of the factors and the blocks, if they are not orthogonal.
  std::optional<Departure> departure = {};
  /// Every size below it that has room for the error is proved impossible.
  int min_open_runs = 0;
};

/// A line for each of: the array, its runs, its aberration, the error, other sizes, and the order.
std::vector<std::string> describe(const DesignOrder& order, const Outcome& outcome, Sizes& sizes);

/// "7 factors (2^7) at strength 2"
std::string request_text(const DesignOrder& order);

/// For a size that gave no design: the nearest that do, and --nearly where it helps.
std::string ways_out(const DesignOrder& order, Sizes& sizes, int runs);

}  // namespace oasolve::cli
