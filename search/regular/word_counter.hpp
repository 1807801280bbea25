#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "oasolve/types/regular_fraction.hpp"

namespace oasolve {

/// A3, A4, ... of a regular fraction, and 0 past the lengths that are counted.
using WordCounts = std::array<std::uint64_t, 14>;

/// Counts the short words of regular two-level fractions, and of all that have one column more or less.
class WordCounter {
 public:
  /// For up to `max_columns` columns, which are at most 1,000.
  WordCounter(int runs, int max_columns);

  /// The longest words that are counted.
  [[nodiscard]] int max_length(int columns) const { return max_lengths_[columns]; }

  WordCounts count(std::span<const int> points);

  void fill_words(RegularFraction& fraction);

  /// Prepares the three functions below for this fraction.
  void examine(std::span<const int> points);

  /// With a point that the fraction lacks.
  [[nodiscard]] WordCounts with(int point) const;

  /// Whether with() would be less than `limit`. It is far quicker.
  [[nodiscard]] bool is_below_with(int point, const WordCounts& limit) const {
    const std::uint64_t* const added = sets_with_sum(point);
    const std::uint64_t* const own = sets_with_sum(0);
    for (int entry = 0; entry + 3 <= max_lengths_[columns_ + 1]; ++entry) {
      const std::uint64_t words = (own[entry + 1] + added[entry]) >> dimension_;
      if (words != limit[entry]) return words < limit[entry];
    }
    return false;
  }

  /// Without one of its points.
  [[nodiscard]] WordCounts without(int point) const;

 private:
  /// The runs times the number of sets of 2, 3, ... columns that have this sum.
  [[nodiscard]] const std::uint64_t* sets_with_sum(int point) const { return &sets_[point * lanes_]; }

  void sum_runs(std::span<const int> points);
  const std::vector<std::uint64_t>& krawtchouk(int columns);

  int runs_;
  int dimension_;
  std::vector<int> max_lengths_;
  std::vector<std::vector<std::uint64_t>> krawtchouk_;  ///< By columns; empty until needed.
  std::vector<std::int16_t> run_sums_;                  ///< The sum of each run's entries, as +1 and -1.
  int columns_ = 0;
  std::size_t lanes_ = 0;
  std::vector<std::uint64_t> sets_;
};

}  // namespace oasolve
