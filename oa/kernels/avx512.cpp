// Eight columns to a vector, with the popcount and the compressing move of AVX-512.
// The tests compile this file once more with OASOLVE_EMULATE_AVX512, to run it on any processor through SIMDe.

#if defined(OASOLVE_EMULATE_AVX512)
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#define OASOLVE_AVX512
#define OASOLVE_AVX512_KERNELS emulated_avx512_kernels
#elif defined(__x86_64__)
#include <immintrin.h>
#define OASOLVE_AVX512 [[gnu::target("avx512f,avx512vpopcntdq,popcnt")]]
#define OASOLVE_AVX512_KERNELS avx512_kernels
#endif

#ifdef OASOLVE_AVX512

#include "oa/kernels/plain.hpp"

namespace oasolve {
namespace {

constexpr std::size_t lanes = 8;

/// popcount(column xor mask) - offset, in each lane.
OASOLVE_AVX512 inline __m512i excess(__m512i columns, Word mask, int offset) {
  const __m512i differing = _mm512_xor_si512(columns, _mm512_set1_epi64(static_cast<std::int64_t>(mask)));
  return _mm512_sub_epi64(_mm512_popcnt_epi64(differing), _mm512_set1_epi64(offset));
}

OASOLVE_AVX512 std::size_t keep_small_j(std::span<const Word> columns, Mask masks, int runs, int most, Word* kept) {
  if (masks.empty()) return plain::keep_small_j(columns, masks, runs, most, kept, plain::native_popcount);
  const __m512i width = _mm512_set1_epi64(most / 2 * 2);
  for (const Word& mask : masks) {
    std::size_t count = 0;
    for (; columns.size() >= lanes; columns = columns.subspan(lanes)) {
      const __m512i some = _mm512_loadu_si512(columns.data());
      const auto alive = _mm512_cmple_epu64_mask(excess(some, mask, runs / 2 - most / 2), width);
      // All eight lanes are stored, which is faster, and overwrites only what has been read.
      _mm512_storeu_si512(kept + count, _mm512_maskz_compress_epi64(alive, some));
      count += __builtin_popcount(alive);
    }
    count += plain::keep_small_j(columns, Mask(&mask, 1), runs, most, kept + count, plain::native_popcount);
    columns = {kept, count};
    if (count == 0) break;
  }
  return columns.size();
}

OASOLVE_AVX512 void sum_squared_j(std::span<const Word> columns, Mask masks, int runs, std::int64_t* sums) {
  for (; columns.size() >= lanes; columns = columns.subspan(lanes), sums += lanes) {
    const __m512i some = _mm512_loadu_si512(columns.data());
    __m512i sum = _mm512_setzero_si512();
    for (const Word mask : masks) {
      const __m512i half_j = excess(some, mask, runs / 2);
      sum = _mm512_add_epi64(sum, _mm512_maskz_mul_epi32(0xFF, half_j, half_j));
    }
    sum = _mm512_add_epi64(sum, sum);
    _mm512_storeu_si512(sums, _mm512_add_epi64(sum, sum));
  }
  plain::sum_squared_j(columns, masks, runs, sums, plain::native_popcount);
}

}  // namespace

extern const Kernels OASOLVE_AVX512_KERNELS{"avx512", keep_small_j, sum_squared_j};

}  // namespace oasolve

#endif
