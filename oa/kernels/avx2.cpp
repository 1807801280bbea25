// AVX2 has no popcount, only a table look-up on four bits. So 32 columns are turned on their side, one vector for each
// group of four runs. A mask then costs one look-up and one addition for each group, for all 32 columns at once.

#ifdef __x86_64__

#include <algorithm>
#include <array>

#include <immintrin.h>

#include "oa/kernels/plain.hpp"
#include "oa/kernels/share_lanes.hpp"
#include "oa/kernels/sliced.hpp"

#define OASOLVE_AVX2 [[gnu::target("avx2,bmi,popcnt")]]

namespace oasolve {
namespace {

constexpr std::size_t block_size = 32;

/// Entry [m][c] is popcount(m xor c).
alignas(16) constexpr auto differences = [] {
  std::array<std::array<std::uint8_t, 16>, 16> table{};
  for (unsigned m = 0; m < 16; ++m) {
    for (unsigned c = 0; c < 16; ++c) table[m][c] = std::popcount(m ^ c);
  }
  return table;
}();

OASOLVE_AVX2 inline __m128i load(const void* address) { return _mm_loadu_si128(static_cast<const __m128i*>(address)); }

/// 32 columns of at most 4·Groups runs. Byte i of every vector belongs to column i.
template <int Groups>
class Block {
 public:
  OASOLVE_AVX2 explicit Block(const Word* columns) {
    const __m256i interleave =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15));
    __m256i twos[8];
    for (int i = 0; i < 8; ++i) {
      twos[i] = _mm256_shuffle_epi8(_mm256_set_m128i(load(columns + 16 + 2 * i), load(columns + 2 * i)), interleave);
    }
    for (int half = 0; 8 * half < Groups; ++half) {
      __m256i fours[4];
      for (int i = 0; i < 4; ++i) {
        fours[i] = half == 0 ? _mm256_unpacklo_epi16(twos[2 * i], twos[2 * i + 1])
                             : _mm256_unpackhi_epi16(twos[2 * i], twos[2 * i + 1]);
      }
      spread(8 * half, _mm256_unpacklo_epi32(fours[0], fours[1]), _mm256_unpacklo_epi32(fours[2], fours[3]));
      spread(8 * half + 4, _mm256_unpackhi_epi32(fours[0], fours[1]), _mm256_unpackhi_epi32(fours[2], fours[3]));
    }
  }

  /// |J|/2 of each column with the mask.
  [[nodiscard]] OASOLVE_AVX2 __m256i half_j(Word mask, int runs) const {
    __m256i count = _mm256_set1_epi8(static_cast<char>(-runs / 2));
    for (int group = 0; group < Groups; ++group) {
      const __m256i table = _mm256_broadcastsi128_si256(load(&differences[(mask >> (4 * group)) & 15]));
      count = _mm256_add_epi8(count, _mm256_shuffle_epi8(table, groups_[group]));
    }
    return _mm256_abs_epi8(count);
  }

 private:
  OASOLVE_AVX2 void spread(int first, __m256i a, __m256i b) {
    const __m256i bytes[2] = {_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)};
    for (int i = 0; i < 4 && first + i < Groups; ++i) {
      groups_[first + i] = _mm256_and_si256(_mm256_srli_epi16(bytes[i / 2], 4 * (i % 2)), _mm256_set1_epi8(15));
    }
  }

  __m256i groups_[Groups];
};

template <int Groups>
OASOLVE_AVX2 void sum_blocks(std::span<const Word> columns, Mask masks, int runs, std::int64_t* sums) {
  // (J/2)² is at most 1024, so 62 of them fit in 16 bits.
  constexpr std::size_t batch_size = 62;
  // From about this many columns on, a block that is filled up beats the plain loop.
  constexpr std::size_t min_columns = 10;
  std::array<Word, block_size> filled;
  for (std::size_t count = 0; columns.size() >= min_columns; columns = columns.subspan(count), sums += count) {
    count = std::min(block_size, columns.size());
    if (count < block_size) std::fill(std::copy(columns.begin(), columns.end(), filled.begin()), filled.end(), 0);
    const Block<Groups> block(count < block_size ? filled.data() : columns.data());
    std::fill_n(sums, count, 0);
    for (std::size_t i = 0; i < masks.size();) {
      __m256i low = _mm256_setzero_si256();
      __m256i high = low;
      for (const std::size_t end = std::min(i + batch_size, masks.size()); i < end; i += 2) {
        const __m256i a = block.half_j(masks[i], runs);
        const __m256i b = i + 1 < end ? block.half_j(masks[i + 1], runs) : _mm256_setzero_si256();
        const __m256i first = _mm256_unpacklo_epi8(a, b);
        const __m256i second = _mm256_unpackhi_epi8(a, b);
        low = _mm256_add_epi16(low, _mm256_maddubs_epi16(first, first));
        high = _mm256_add_epi16(high, _mm256_maddubs_epi16(second, second));
      }
      alignas(32) std::array<std::uint16_t, block_size> batch;
      _mm256_store_si256(reinterpret_cast<__m256i*>(&batch[0]), _mm256_permute2x128_si256(low, high, 0x20));
      _mm256_store_si256(reinterpret_cast<__m256i*>(&batch[16]), _mm256_permute2x128_si256(low, high, 0x31));
      for (std::size_t column = 0; column < count; ++column) sums[column] += 4 * std::int64_t{batch[column]};
    }
  }
  plain::sum_squared_j(columns, masks, runs, sums, plain::native_popcount);
}

/// Calls `work` with the fewest groups, of those that are compiled, that hold the runs.
template <typename Work>
auto with_groups(int runs, Work&& work) {
  if (runs <= 24) return work(std::integral_constant<int, 6>());
  if (runs <= 28) return work(std::integral_constant<int, 7>());
  if (runs <= 36) return work(std::integral_constant<int, 9>());
  if (runs <= 48) return work(std::integral_constant<int, 12>());
  return work(std::integral_constant<int, 16>());
}

/// Turning a block on its side would cost more than it saves here, because most columns see only the first cell.
OASOLVE_AVX2 std::size_t keep_even_splits(std::span<const Word> columns, Mask cells, Word* kept) {
  return plain::keep_even_splits(columns, cells, kept, plain::native_popcount);
}

OASOLVE_AVX2 std::size_t keep_even_splits_sliced(std::span<const Word> columns, const Word* slices, int runs,
                                                 Mask cells, Word* kept) {
  using Vector = Word __attribute__((vector_size(32)));
  return sliced::keep_even_splits<Vector>(columns, slices, runs, cells, kept);
}

void sum_squared_j(std::span<const Word> columns, Mask masks, int runs, std::int64_t* sums) {
  with_groups(runs, [&](auto groups) { sum_blocks<groups()>(columns, masks, runs, sums); });
}

OASOLVE_AVX2 Partners first_with_partners(std::span<const Word> columns, std::size_t firsts,
                                          std::span<const JLimit> limits, std::size_t least, Word* partners) {
  return plain::first_with_partners(columns, firsts, limits, least, partners, plain::native_popcount);
}

using Lanes = std::int32_t __attribute__((vector_size(32)));

OASOLVE_AVX2 inline void count_lane_bits(Lanes& lanes) {
  const __m256i table = _mm256_broadcastsi128_si256(load(&differences[0]));
  const __m256i low = _mm256_set1_epi8(15);
  const auto bits = reinterpret_cast<__m256i>(lanes);
  const __m256i bytes = _mm256_add_epi8(_mm256_shuffle_epi8(table, _mm256_and_si256(bits, low)),
                                        _mm256_shuffle_epi8(table, _mm256_and_si256(_mm256_srli_epi16(bits, 4), low)));
  lanes = reinterpret_cast<Lanes>(
      _mm256_madd_epi16(_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1)), _mm256_set1_epi16(1)));
}

OASOLVE_AVX2 void compare_shares(const ShareTask& task, Mask columns, const ShareResults& results) {
  share_lanes::compare_shares<Lanes, count_lane_bits>(task, columns, results);
}

OASOLVE_AVX2 std::size_t keep_even_thirds(Mask columns, Mask cells, Word* kept) {
  return plain::keep_even_thirds(columns, cells, kept, plain::native_popcount);
}

OASOLVE_AVX2 void sum_by_distance(const DistanceTask& task, Word* sums) {
  plain::sum_by_distance(task, sums, plain::native_popcount);
}

}  // namespace

const Kernels avx2_kernels{"avx2",           keep_even_splits,    keep_even_splits_sliced,
                           sum_squared_j,    first_with_partners, compare_shares,
                           keep_even_thirds, sum_by_distance};

}  // namespace oasolve

#endif
