#pragma once

#include <optional>
#include <string>

#include "design/sizes.hpp"

/// From a request to a design: by the catalog and the constructions (Sizes), and else by search. Every search ends by
/// an estimate of its work and has a fixed seed, so a request gives the same design each time unless `stop` cuts in.
namespace oasolve {

/// A design, or why there can be none, or neither.
struct Attempt {
  std::optional<Design> design = {};
  std::optional<std::string> impossible = {};
};

/// With exactly these runs. If nothing is at hand, it searches until `stop` is requested.
Attempt design_with_runs(Sizes& sizes, int runs, const Stop& stop);

/// With the fewest runs from `min_runs` on that it can reach. Below the first size that is at hand, it searches for a
/// moment, and for some seconds if that comes close.
std::optional<Design> design_with_fewest_runs(Sizes& sizes, int min_runs, const Stop& stop);

/// The least size from `from` on that is not proved impossible in a moment, or `to` if all below that are.
int first_open_size(Sizes& sizes, int from, int to, const Stop& stop);

/// With the least aberration found, orthogonal or not. The levels of each column, the blocks' too, occur as evenly as
/// they can. Exchange::can_take() holds at strength 2.
Design nearly_orthogonal_design(Sizes& sizes, int runs, const Stop& stop);

/// Throws CheckError unless the array itself confirms the strength: the one promised, the one that the pattern shows,
/// and the one that each block should have.
void check_design(const Design& design, int promised_strength, int block_strength);

}  // namespace oasolve
