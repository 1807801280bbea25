// Eight columns to a vector, with the popcount and the compressing move of AVX-512.
// The tests compile this file once more with OASOLVE_EMULATE_AVX512, to run it on any processor through SIMDe.

#if defined(OASOLVE_EMULATE_AVX512)
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#define OASOLVE_AVX512
#define OASOLVE_AVX512_KERNELS emulated_avx512_kernels
#elif defined(__x86_64__)
#include <immintrin.h>
#define OASOLVE_AVX512 [[gnu::target("avx512f,avx512vpopcntdq,bmi,popcnt")]]
#define OASOLVE_AVX512_KERNELS avx512_kernels
#endif

#ifdef OASOLVE_AVX512

#include <algorithm>
#include <array>
#include <numeric>

#include "oa/kernels/plain.hpp"
#include "oa/kernels/share_lanes.hpp"
#include "oa/kernels/sliced.hpp"

namespace oasolve {
namespace {

constexpr std::size_t lanes = 8;

OASOLVE_AVX512 inline __m512i in_all_lanes(Word word) { return _mm512_set1_epi64(static_cast<std::int64_t>(word)); }

using Words = Word __attribute__((vector_size(64)));
using Lanes = std::int32_t __attribute__((vector_size(64)));

OASOLVE_AVX512 inline void count_lane_bits(Lanes& bits) {
  __m512i vector;
  std::memcpy(&vector, &bits, sizeof bits);
  vector = _mm512_popcnt_epi32(vector);
  std::memcpy(&bits, &vector, sizeof bits);
}

/// popcount - offset, in each lane.
OASOLVE_AVX512 inline __m512i excess(__m512i words, int offset) {
  return _mm512_sub_epi64(_mm512_popcnt_epi64(words), in_all_lanes(offset));
}

OASOLVE_AVX512 std::size_t keep_even_splits(std::span<const Word> columns, Mask cells, Word* kept) {
  if (cells.empty()) return plain::keep_even_splits(columns, cells, kept, plain::native_popcount);
  for (const Word& cell : cells) {
    const int size = __builtin_popcountll(cell);
    std::size_t count = 0;
    for (; columns.size() >= lanes; columns = columns.subspan(lanes)) {
      const __m512i some = _mm512_loadu_si512(columns.data());
      const auto alive =
          _mm512_cmple_epu64_mask(excess(_mm512_and_si512(some, in_all_lanes(cell)), size / 2), in_all_lanes(size % 2));
      // All eight lanes are stored, which is faster, and overwrites only what has been read.
      _mm512_storeu_si512(kept + count, _mm512_maskz_compress_epi64(alive, some));
      count += __builtin_popcount(alive);
    }
    count += plain::keep_even_splits(columns, Mask(&cell, 1), kept + count, plain::native_popcount);
    columns = {kept, count};
    if (count == 0) break;
  }
  return columns.size();
}

OASOLVE_AVX512 std::size_t keep_even_splits_sliced(std::span<const Word> columns, const Word* slices, int runs,
                                                   Mask cells, Word* kept) {
  return sliced::keep_even_splits<Words>(columns, slices, runs, cells, kept);
}

/// (J/2)² of the products of two vectors' masks.
OASOLVE_AVX512 inline __m512i squared_half_j(__m512i a, __m512i b, int runs) {
  const __m512i half_j = excess(_mm512_xor_si512(a, b), runs / 2);
  return _mm512_maskz_mul_epi32(0xFF, half_j, half_j);
}

/// With up to 32 runs a lane holds two columns.
OASOLVE_AVX512 inline void sum_for_sixteen(const Word* columns, Mask masks, int runs, std::int64_t* sums) {
  Words low;
  Words high;
  std::memcpy(&low, columns, sizeof low);
  std::memcpy(&high, columns + lanes, sizeof high);
  low |= high << 32;
  Lanes both;
  std::memcpy(&both, &low, sizeof both);
  Lanes sum{};
#pragma GCC unroll 4
  for (const Word& mask : masks) {
    Lanes half_j = both ^ static_cast<std::int32_t>(mask);
    count_lane_bits(half_j);
    half_j -= runs / 2;
    sum += half_j * half_j;
  }
  std::memcpy(&low, &sum, sizeof low);
  high = low >> 32 << 2;
  low = low << 32 >> 30;
  std::memcpy(sums, &low, sizeof low);
  std::memcpy(sums + lanes, &high, sizeof high);
}

OASOLVE_AVX512 void sum_squared_j(std::span<const Word> columns, Mask masks, int runs, std::int64_t* sums) {
  if (runs <= 32 && masks.size() < 1 << 22 && columns.size() > 1) {
    constexpr std::size_t width = 2 * lanes;
    if (columns.size() >= width) {
      // The last step goes over some columns again.
      for (std::size_t done = 0; done < columns.size(); done += width) {
        const std::size_t first = std::min(done, columns.size() - width);
        sum_for_sixteen(&columns[first], masks, runs, sums + first);
      }
      return;
    }
    std::array<Word, width> filled{};
    std::array<std::int64_t, width> all;
    std::copy(columns.begin(), columns.end(), filled.begin());
    sum_for_sixteen(filled.data(), masks, runs, all.data());
    std::copy_n(all.begin(), columns.size(), sums);
    return;
  }
  for (; columns.size() >= lanes; columns = columns.subspan(lanes), sums += lanes) {
    const __m512i some = _mm512_loadu_si512(columns.data());
    __m512i sum = _mm512_setzero_si512();
    for (const Word mask : masks) sum = _mm512_add_epi64(sum, squared_half_j(some, in_all_lanes(mask), runs));
    sum = _mm512_add_epi64(sum, sum);
    _mm512_storeu_si512(sums, _mm512_add_epi64(sum, sum));
  }
  // For the last few columns the lanes go to the masks instead.
  const std::size_t in_vectors = masks.size() / lanes * lanes;
  plain::sum_squared_j(columns, masks.subspan(in_vectors), runs, sums, plain::native_popcount);
  for (std::size_t column = 0; column < columns.size() && in_vectors > 0; ++column) {
    __m512i sum = _mm512_setzero_si512();
    for (std::size_t i = 0; i < in_vectors; i += lanes) {
      sum = _mm512_add_epi64(sum, squared_half_j(_mm512_loadu_si512(&masks[i]), in_all_lanes(columns[column]), runs));
    }
    std::array<std::int64_t, lanes> parts;
    _mm512_storeu_si512(parts.data(), sum);
    sums[column] += 4 * std::accumulate(parts.begin(), parts.end(), std::int64_t{0});
  }
}

/// The lanes among `alive` whose product with the limit's mask is within it.
OASOLVE_AVX512 inline std::uint8_t within(std::uint8_t alive, __m512i words, const JLimit& limit) {
  const __m512i ones = _mm512_popcnt_epi64(_mm512_xor_si512(words, in_all_lanes(limit.mask)));
  return alive &
         _mm512_cmple_epu64_mask(_mm512_sub_epi64(ones, in_all_lanes(limit.fewest)), in_all_lanes(limit.spread));
}

/// The first limit, which few pass, thins the columns out. The others are then applied together.
OASOLVE_AVX512 Partners first_with_partners(std::span<const Word> columns, std::size_t firsts,
                                            std::span<const JLimit> limits, std::size_t least, Word* partners) {
  const std::size_t size = columns.size();
  if (size < lanes) return plain::first_with_partners(columns, firsts, limits, least, partners, plain::native_popcount);
  const JLimit first = limits.front();
  for (std::size_t place = 0; place < firsts && place + least < size; ++place) {
    const __m512i own = in_all_lanes(columns[place]);
    std::size_t passed = 0;
    for (std::size_t next = place + 1; next < size; next += lanes) {
      const std::size_t from = std::min(next, size - lanes);
      const __m512i some = _mm512_loadu_si512(columns.data() + from);
      const std::uint8_t alive = within(0xFF << (next - from), _mm512_xor_si512(some, own), first);
      _mm512_storeu_si512(partners + passed, _mm512_maskz_compress_epi64(alive, some));
      passed += __builtin_popcount(alive);
    }
    if (passed < least) continue;
    std::size_t count = 0;
    for (std::size_t next = 0; next < passed; next += lanes) {
      const __m512i some = _mm512_loadu_si512(partners + next);
      std::uint8_t alive = (1U << std::min(lanes, passed - next)) - 1;
      for (const JLimit& limit : limits.subspan(1)) alive = within(alive, _mm512_xor_si512(some, own), limit);
      _mm512_storeu_si512(partners + count, _mm512_maskz_compress_epi64(alive, some));
      count += __builtin_popcount(alive);
    }
    if (count >= least) return {place, count};
  }
  return {size, 0};
}

OASOLVE_AVX512 void compare_shares(const ShareTask& task, Mask columns, const ShareResults& results) {
  share_lanes::compare_shares<Lanes, count_lane_bits>(task, columns, results);
}

OASOLVE_AVX512 std::size_t keep_even_thirds(Mask columns, Mask cells, Word* kept) {
  if (cells.empty()) return plain::keep_even_thirds(columns, cells, kept, plain::native_popcount);
  // Two cells go into one pass, which then leaves few columns to move.
  for (; !cells.empty() && !columns.empty(); cells = cells.subspan(std::min<std::size_t>(cells.size(), 2))) {
    const Mask two = cells.first(std::min<std::size_t>(cells.size(), 2));
    const Word first = two.front();
    const Word second = two.back();
    std::size_t used = 0;
    for (; columns.size() >= lanes; columns = columns.subspan(lanes)) {
      const __m512i some = _mm512_loadu_si512(columns.data());
      const __m512i wrong =
          _mm512_or_si512(excess(_mm512_and_si512(some, in_all_lanes(first)), __builtin_popcountll(first) / 3),
                          excess(_mm512_and_si512(some, in_all_lanes(second)), __builtin_popcountll(second) / 3));
      const unsigned right = _mm512_cmpeq_epi64_mask(wrong, _mm512_setzero_si512());
      const unsigned alive = (right & right >> 1 & 0x55) * 3;
      _mm512_storeu_si512(kept + used, _mm512_maskz_compress_epi64(alive, some));
      used += __builtin_popcount(alive);
    }
    used += 2 * plain::keep_even_thirds(columns, two, kept + used, plain::native_popcount);
    columns = {kept, used};
  }
  return columns.size() / 2;
}

OASOLVE_AVX512 inline __m512i halved(__m512i words) {
  Words all;
  std::memcpy(&all, &words, sizeof all);
  all >>= 1;
  std::memcpy(&words, &all, sizeof all);
  return words;
}

/// The table is held in four vectors, and eight runs meet each other run at once.
OASOLVE_AVX512 void sum_by_distance(const DistanceTask& task, Word* sums) {
  std::array<Word, 4 * lanes> table{};
  if (task.table.size() > table.size()) return plain::sum_by_distance(task, sums, plain::native_popcount);
  std::copy(task.table.begin(), task.table.end(), table.begin());
  const std::size_t runs = task.runs;
  const std::size_t words = words_for(task.runs);
  std::array<Word, DistanceTask::max_runs> rows;
  for (std::size_t first = 0; first < runs; first += lanes) {
    __m512i some = _mm512_setzero_si512();
    __m512i bit = in_all_lanes(1);
    for (std::size_t at = first / word_bits; at < task.masks.size(); at += words, bit = _mm512_add_epi64(bit, bit)) {
      some = _mm512_mask_or_epi64(some, static_cast<std::uint8_t>(task.masks[at] >> first % word_bits), some, bit);
    }
    _mm512_storeu_si512(&rows[first], some);
  }
  const __m512i parts[4] = {_mm512_loadu_si512(&table[0]), _mm512_loadu_si512(&table[lanes]),
                            _mm512_loadu_si512(&table[2 * lanes]), _mm512_loadu_si512(&table[3 * lanes])};
  const __m512i paired = in_all_lanes(task.paired);
  const bool plain_place = task.paired == 0;
  const bool short_table = task.table.size() <= 2 * lanes;
  for (std::size_t first = 0; first < runs; first += lanes) {
    const __m512i some = _mm512_loadu_si512(&rows[first]);
    __m512i sum = in_all_lanes(-table[0]);  // Each run meets itself too.
    for (std::size_t other = 0; other < runs; ++other) {
      const __m512i differ = _mm512_xor_si512(some, in_all_lanes(rows[other]));
      __m512i place = _mm512_popcnt_epi64(differ);
      if (!plain_place) {
        const __m512i twice = _mm512_popcnt_epi64(_mm512_and_si512(differ, paired));
        const __m512i steps = _mm512_maskz_mul_epi32(0xFF, halved(twice), in_all_lanes(task.step));
        place = _mm512_add_epi64(_mm512_sub_epi64(place, twice), steps);
      }
      __m512i entry = _mm512_permutex2var_epi64(parts[0], place, parts[1]);
      if (!short_table) {
        entry = _mm512_mask_blend_epi64(_mm512_cmple_epu64_mask(in_all_lanes(2 * lanes), place), entry,
                                        _mm512_permutex2var_epi64(parts[2], place, parts[3]));
      }
      sum = _mm512_add_epi64(sum, entry);
    }
    std::array<Word, lanes> eight;
    _mm512_storeu_si512(eight.data(), sum);
    if (first + lanes <= runs) {
      std::copy(eight.begin(), eight.end(), sums + first);
    } else {
      std::copy_n(eight.begin(), runs - first, sums + first);
    }
  }
}

}  // namespace

extern const Kernels OASOLVE_AVX512_KERNELS{"avx512",         keep_even_splits,    keep_even_splits_sliced,
                                            sum_squared_j,    first_with_partners, compare_shares,
                                            keep_even_thirds, sum_by_distance};

}  // namespace oasolve

#endif
