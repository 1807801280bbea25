#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "analysis/criterion.hpp"

namespace oasolve {

/// Puts arrays in order by their keys, the best first. Equal arrays keep the order in which they came.
class Ranking {
 public:
  using Place = std::uint64_t;  ///< Where the caller keeps an array.

  /// The arrays with one key.
  struct Tier {
    std::vector<Place> places;
    std::int64_t dropped = 0;
  };

  /// Only the first `max_kept` arrays are kept. A tally keeps only the first array of each key.
  Ranking(bool reversed, std::int64_t max_kept, bool tally) : reversed_(reversed), tally_(tally), room_(max_kept) {}

  void add(SortKey key, Place place) {
    if (reversed_) {
      for (Rational& entry : key) entry = -entry;
    }
    Tier& tier = tiers_[std::move(key)];
    if (tally_ && !tier.places.empty()) {
      ++tier.dropped;
      return;
    }
    tier.places.push_back(place);
    if (--room_ >= 0) return;
    const auto last = std::prev(tiers_.end());
    last->second.places.pop_back();
    ++last->second.dropped;
    if (last->second.places.empty()) tiers_.erase(last);
  }

  [[nodiscard]] const std::map<SortKey, Tier>& tiers() const { return tiers_; }

 private:
  bool reversed_;
  bool tally_;
  std::int64_t room_;
  std::map<SortKey, Tier> tiers_;
};

/// The arrays that no other beats. One beats another if it is as good by every term of a criterion, and better by one.
class ParetoFront {
 public:
  explicit ParetoFront(const Criterion& criterion) : terms_(criterion.terms()) {}

  /// The figures include those that the criterion needs.
  void add(const ArrayFigures& figures, Ranking::Place place) {
    Keys keys;
    for (const Criterion& term : terms_) keys.push_back(term.key(figures));
    if (!front_.contains(keys)) {
      if (std::any_of(front_.begin(), front_.end(), [&](const auto& held) { return as_good(held.first, keys); }))
        return;
      std::erase_if(front_, [&](const auto& held) { return as_good(keys, held.first); });
    }
    front_[std::move(keys)].push_back(place);
  }

  /// In rising order.
  [[nodiscard]] std::vector<Ranking::Place> places() const {
    std::vector<Ranking::Place> all;
    for (const auto& [keys, tied] : front_) all.insert(all.end(), tied.begin(), tied.end());
    std::sort(all.begin(), all.end());
    return all;
  }

 private:
  using Keys = std::vector<SortKey>;

  static bool as_good(const Keys& a, const Keys& b) {
    return std::equal(a.begin(), a.end(), b.begin(), std::less_equal<>());
  }

  std::vector<Criterion> terms_;
  std::map<Keys, std::vector<Ranking::Place>> front_;
};

}  // namespace oasolve
