#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "cli/analysis/analysis.hpp"
#include "oa/io/files/spool.hpp"

namespace oasolve::cli {

/// Puts arrays in order by one figure, the best first. Equal arrays keep the order in which they came.
class Ranking {
 public:
  /// Throws InputError, with the names of the figures, if `figure` is none. Only the first `most` arrays are kept.
  Ranking(std::string_view figure, bool reversed, std::int64_t most);

  /// What an analysis must have before it is added.
  [[nodiscard]] CostlySet needs() const { return needs_; }

  /// Throws InputError if the figure has no meaning for the array.
  void add(const Analysis& analysis, ArraySpool::Place place);

  [[nodiscard]] std::vector<ArraySpool::Place> places() const;

  /// How many arrays were dropped though they are as good as the last one kept.
  [[nodiscard]] std::int64_t dropped_ties() const { return tiers_.empty() ? 0 : tiers_.rbegin()->second.dropped; }

 private:
  using Key = std::vector<Rational>;  ///< Less, lexicographically, is better.
  struct Tier {
    std::vector<ArraySpool::Place> places;
    std::int64_t dropped = 0;
  };

  std::string figure_;
  Key (*key_)(const Analysis&) = nullptr;
  int order_ = 0;  ///< Of the one entry of the pattern that is the figure, if it is.
  CostlySet needs_;
  bool reversed_;
  std::int64_t room_;
  std::map<Key, Tier> tiers_;
};

}  // namespace oasolve::cli
