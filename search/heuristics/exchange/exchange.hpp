#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "oa/random.hpp"
#include "search/heuristics/running_pattern.hpp"

namespace oasolve {

/// An array whose columns are taken out and put back in a better form, by exchanging the levels of two runs at a time.
///
/// N²A_j is a sum over the pairs of runs (see RunningPattern). So what one more column adds to it is a sum of weights
/// over the pairs in which that column agrees, and the effect of an exchange is known from a few running sums.
/// Xu (2002) lowers A_2 in this way.
class Exchange {
 public:
  struct Score {
    std::int64_t short_words = 0;  ///< N²(A_1 + ... + A_t), which is 0 at strength t.
    std::int64_t next_words = 0;   ///< N²A_(t+1).
    friend auto operator<=>(const Score&, const Score&) = default;
  };

  enum class Aim { strength, least_aberration };

  /// Whether the runs are few enough for memory, and the sums for 64 bits.
  static bool can_take(int runs, std::span<const int> levels, int strength);

  Exchange(const Array& array, int strength);

  [[nodiscard]] const Array& array() const { return array_; }
  [[nodiscard]] Score score() const;

  /// An estimate of all work so far, in steps of about a nanosecond.
  [[nodiscard]] double work() const { return work_; }

  void add(int levels, std::span<const Level> entries);
  std::vector<Level> remove(int column);

  /// The best last column that a tabu search of so many steps reaches from this one. Each level keeps its count.
  std::vector<Level> improved(int levels, std::vector<Level> entries, Aim aim, int steps, RandomGenerator& random);

  /// A column whose levels occur as evenly as they can, in random order.
  [[nodiscard]] std::vector<Level> any_column(int levels, RandomGenerator& random) const;

 private:
  Array array_;
  int strength_;
  RunningPattern pattern_;
  std::int64_t next_words_ = 0;
  double update_work_;  ///< Of adding or removing a column.
  double work_ = 0;
};

}  // namespace oasolve
