#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "analysis/criterion.hpp"

namespace oasolve {

/// Puts arrays in order by a criterion, the best first. Equal arrays keep the order in which they came.
class Ranking {
 public:
  using Place = std::uint64_t;  ///< Where the caller keeps an array.

  /// Only the first `max_kept` arrays are kept.
  Ranking(Criterion criterion, bool reversed, std::int64_t max_kept)
      : criterion_(criterion), reversed_(reversed), room_(max_kept) {}

  /// The figures include the one that the criterion needs. Throws InputError if that has no meaning for the array.
  void add(const ArrayFigures& figures, Place place);

  [[nodiscard]] std::vector<Place> places() const;

  /// How many arrays were dropped though they are as good as the last one kept.
  [[nodiscard]] std::int64_t dropped_ties() const { return tiers_.empty() ? 0 : tiers_.rbegin()->second.dropped; }

 private:
  struct Tier {
    std::vector<Place> places;
    std::int64_t dropped = 0;
  };

  Criterion criterion_;
  bool reversed_;
  std::int64_t room_;
  std::map<SortKey, Tier> tiers_;
};

}  // namespace oasolve
