#pragma once

#include "oa/kernels/kernels.hpp"

/// The kernels word by word. The vector variants inline them for the columns that do not fill a vector.
namespace oasolve::plain {

[[gnu::always_inline]] inline std::size_t keep_even_splits(std::span<const Word> columns, Mask cells, Word* kept,
                                                           int (*count_bits)(Word)) {
  if (cells.empty()) {
    for (std::size_t i = 0; i < columns.size(); ++i) kept[i] = columns[i];
  }
  // One pass for each cell, without a branch: few columns live to see the later ones.
  for (const Word cell : cells) {
    const unsigned size = count_bits(cell);
    std::size_t count = 0;
#pragma GCC unroll 4
    for (const Word column : columns) {
      kept[count] = column;
      count += count_bits(column & cell) - size / 2 <= size % 2 ? 1 : 0;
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

[[gnu::always_inline]] inline Partners first_with_partners(std::span<const Word> columns, std::size_t firsts,
                                                           std::span<const JLimit> limits, std::size_t least,
                                                           Word* partners, int (*count_bits)(Word)) {
  for (std::size_t place = 0; place < firsts && place + least < columns.size(); ++place) {
    std::span<const Word> later = columns.subspan(place + 1);
    for (const JLimit limit : limits) {
      const Word product = columns[place] ^ limit.mask;
      std::size_t count = 0;
      for (const Word column : later) {
        partners[count] = column;
        count += count_bits(column ^ product) - limit.fewest <= limit.spread ? 1 : 0;
      }
      later = {partners, count};
      if (count < least) break;
    }
    if (later.size() >= least) return {place, later.size()};
  }
  return {columns.size(), 0};
}

/// One instruction inside a function that is compiled for a processor that has it.
inline int native_popcount(Word word) { return __builtin_popcountll(word); }

}  // namespace oasolve::plain
