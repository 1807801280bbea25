#pragma once

#include <optional>
#include <string>

#include "design/sizes.hpp"

/// The array for one size: from the catalog and the constructions (Sizes), and else by search. Every search has a fixed
/// seed and ends by an estimate of its work, so a request gives the same design each time unless the stop cuts in.
namespace oasolve {

struct SolverSetup;

struct DesignSearch {
  Sizes& sizes;
  const SolverSetup& setup;
  const Stop& stop;  ///< Ends a search with what it has found.
};

/// A design, or why there can be none, or neither.
struct Attempt {
  std::optional<Design> design = {};
  std::optional<std::string> impossible = {};
};

/// If nothing is at hand, it searches until the stop.
Attempt design_with_runs(const DesignSearch& search, int runs);

/// What Delsarte's bound and an enumeration show in a moment, for a size without an obstacle.
Attempt settle_quickly(const DesignSearch& search, int runs);

/// Searches for a moment, and for some seconds if that comes close.
std::optional<Design> search_briefly(const DesignSearch& search, int runs);

/// Lowers the aberration for a moment, and tries to prove it the least.
Design polished(const DesignSearch& search, Design design);

/// With the least aberration found, orthogonal or not. The levels of each column, the blocks' too, occur as evenly as
/// they can. Exchange::can_take() holds at strength 2.
Design nearly_orthogonal_design(const DesignSearch& search, int runs);

}  // namespace oasolve
