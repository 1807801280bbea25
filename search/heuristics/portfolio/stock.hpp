#pragma once

#include <map>
#include <mutex>

#include "search/heuristics/backward/sources.hpp"
#include "search/heuristics/portfolio/goal.hpp"

namespace oasolve {

/// The arrays that a search can start from: those that it was given, and those of the constructions. They are made when
/// they are first needed, and do not depend on when that is. Any thread may ask. The functions throw Stopped.
class Stock {
 public:
  /// The goal outlives the stock.
  explicit Stock(const SearchGoal& goal);

  /// The given arrays that have all columns of the family and more, the narrowest first. Null if there are none.
  [[nodiscard]] Sources* wider() { return wider_ ? &*wider_ : nullptr; }

  /// Null unless one of them has all columns.
  Sources* constructed(const Stop& stop);

  /// Some columns of the family, as many as a given array has or as a construction gives at this strength.
  Array part(int strength, RandomGenerator& random, const Stop& stop) const;

 private:
  const Family& family_;
  std::optional<Sources> wider_;
  std::vector<const Array*> narrower_;  ///< The given arrays that lack only a few columns.
  std::mutex mutex_;
  bool tried_constructions_ = false;
  std::optional<Sources> constructed_;
};

/// The level counts of the family that the array lacks, falling.
std::vector<int> lacking_levels(const Array& array, const Family& family);

}  // namespace oasolve
