#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "oasolve/column_list.hpp"
#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"
#include "search/heuristics/forward/column_finder.hpp"

namespace oasolve {

/// N²A_j for the first two orders j in which arrays of one size can differ. Less is better.
using Rank = std::array<std::int64_t, 2>;

/// Judges new columns by what they add to the pattern.
class Ranking {
 public:
  static constexpr int max_orders = 3;

  Ranking(const Family& family, const Constraints& constraints);

  [[nodiscard]] Rank of(const Array& array) const;

  /// Keeps as many columns, drawn at random, as the budget can judge.
  void keep_affordable(const Array& parent, ColumnList& columns, Cost budget, RandomGenerator& random) const;

  /// Keeps the `count` columns that add the least to the first so many of the entries that can differ.
  /// Ties are broken at random.
  void keep_best(const Array& parent, ColumnList& columns, std::size_t count, int orders, RandomGenerator& random);

  /// What each column adds.
  std::vector<Rank> added_by(const Array& parent, const ColumnList& columns);

  /// All work so far.
  [[nodiscard]] Cost spent() const { return spent_; }

 private:
  std::vector<std::int64_t> gains(const Array& parent, const ColumnList& columns, int order);

  int first_order_ = 0;
  int last_order_;  ///< Past it, 64 bits may not do.
  Cost spent_ = 0;
};

}  // namespace oasolve
