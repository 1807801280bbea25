#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "analysis/criterion.hpp"
#include "analysis/figures.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

/// Puts arrays in order by a criterion, the best first. Equal arrays keep the order in which they came.
class Ranking {
 public:
  using Place = std::uint64_t;  ///< Where the caller keeps an array.

  /// Only the first `max_kept` arrays are kept.
  Ranking(Criterion criterion, bool reversed, std::int64_t max_kept)
      : criterion_(criterion), reversed_(reversed), room_(max_kept) {}

  /// The figures include the one that the criterion needs. Throws InputError if that has no meaning for the array.
  void add(const ArrayFigures& figures, Place place) {
    if (const auto needed = criterion_.needs(); needed && !applies_to(*needed, figures.record.array)) {
      refuse("`sort={}` needs two levels, and {} has more; try `sort=gwp`", criterion_.name(), figures.record.origin());
    }
    SortKey key = criterion_.key(figures);
    if (reversed_) {
      for (Rational& entry : key) entry = -entry;
    }
    tiers_[std::move(key)].places.push_back(place);
    if (--room_ >= 0) return;
    const auto last = std::prev(tiers_.end());
    last->second.places.pop_back();
    ++last->second.dropped;
    if (last->second.places.empty()) tiers_.erase(last);
  }

  [[nodiscard]] std::vector<Place> places() const {
    std::vector<Place> all;
    for (const auto& [key, tier] : tiers_) all.insert(all.end(), tier.places.begin(), tier.places.end());
    return all;
  }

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
