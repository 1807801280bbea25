#pragma once

#include "oa/kernels/kernels.hpp"

/// The kernels word by word. The vector variants inline them for the columns that do not fill a vector.
namespace oasolve::plain {

[[gnu::always_inline]] inline std::size_t keep_small_j(std::span<const Word> columns, Mask masks, int runs, int most,
                                                       Word* kept, int (*count_bits)(Word)) {
  const unsigned fewest = runs / 2 - most / 2;
  const unsigned width = most / 2 * 2;
  if (masks.empty()) {
    for (std::size_t i = 0; i < columns.size(); ++i) kept[i] = columns[i];
  }
  // One pass for each mask, without a branch: few columns live to see the later ones.
  for (const Word mask : masks) {
    std::size_t count = 0;
    for (const Word column : columns) {
      kept[count] = column;
      count += count_bits(column ^ mask) - fewest <= width ? 1 : 0;
    }
    columns = {kept, count};
    if (count == 0) break;
  }
  return columns.size();
}

[[gnu::always_inline]] inline void sum_squared_j(std::span<const Word> columns, Mask masks, int runs,
                                                 std::int64_t* sums, int (*count_bits)(Word)) {
  for (const Word column : columns) {
    std::int64_t sum = 0;
    for (const Word mask : masks) {
      const std::int64_t half_j = count_bits(column ^ mask) - runs / 2;
      sum += half_j * half_j;
    }
    *sums++ = 4 * sum;
  }
}

/// One instruction inside a function that is compiled for a processor that has it.
inline int native_popcount(Word word) { return __builtin_popcountll(word); }

}  // namespace oasolve::plain
