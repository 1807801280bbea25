#pragma once

#include <algorithm>
#include <array>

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

[[gnu::always_inline]] inline std::size_t keep_even_thirds(Mask columns, Mask cells, Word* kept,
                                                           int (*count_bits)(Word)) {
  for (std::size_t i = 0; cells.empty() && i < columns.size(); ++i) kept[i] = columns[i];
  for (const Word cell : cells) {
    const int each = count_bits(cell) / 3;
    std::size_t used = 0;
    for (std::size_t i = 0; i < columns.size(); i += 2) {
      const Word ones = kept[used] = columns[i];
      const Word twos = kept[used + 1] = columns[i + 1];
      used += ((count_bits(ones & cell) ^ each) | (count_bits(twos & cell) ^ each)) == 0 ? 2 : 0;
    }
    columns = {kept, used};
  }
  return columns.size() / 2;
}

[[gnu::always_inline]] inline void sum_by_distance(const DistanceTask& task, Word* sums, int (*count_bits)(Word)) {
  const int runs = task.runs;
  const std::size_t words = words_for(runs);
  std::array<Word, DistanceTask::max_runs> rows;
  std::fill_n(rows.begin(), runs, 0);
  for (std::size_t at = 0; at < task.masks.size(); at += words) {
    for_each_bit(task.masks.subspan(at, words), [&, bit = Word{1} << at / words](int run) { rows[run] |= bit; });
  }
  const Word* const table = task.table.data();
  const Word paired = task.paired;
  for (int a = 0, step = task.step; a < runs; ++a) {
    Word sum = 0;
    for (int b = 0; b < a; ++b) {
      const Word differ = rows[a] ^ rows[b];
      const Word entry = table[paired == 0 ? count_bits(differ)
                                           : count_bits(differ & ~paired) + count_bits(differ & paired) / 2 * step];
      sum += entry;
      sums[b] += entry;
    }
    sums[a] = sum;
  }
}

/// One instruction inside a function that is compiled for a processor that has it.
inline int native_popcount(Word word) { return __builtin_popcountll(word); }

}  // namespace oasolve::plain
