// Let u count the runs of a contrast's support where a mask differs from its negative part. The inner product is then
// |support| - 2u for a mask of signs, and u - |negative| for a mask of ones.

#include "oa/kernels/contrast_sums.hpp"

#include "oa/kernels/kernels.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace oasolve {
namespace {

/// `fixed_words` is 0 where the number of words is known only at run time.
template <int fixed_words, bool signs>
struct PlainSums {
  static void with_contrasts(const Lanes& layout, const Word* masks, std::span<const WeightedContrasts> blocks,
                             std::int64_t factor, std::int64_t* sums) {
    const int words = fixed_words != 0 ? fixed_words : words_for(layout.runs);
    for (const auto& [data, weight] : blocks) {
      for (int lane = 0; lane < layout.lanes; ++lane) {
        std::int64_t sum = 0;
        for (const Word* at = data.data(); at != data.data() + data.size(); at += contrast_words(words)) {
          std::int64_t u = 0;
          for (int w = 0; w < words; ++w) u += popcount(at[w] & (masks[w * layout.lanes + lane] ^ at[words + w]));
          const std::int64_t product = (signs ? 2 * u : u) - static_cast<std::int64_t>(at[2 * words + (signs ? 0 : 1)]);
          sum += product * product;
        }
        sums[lane] += factor * weight * sum;
      }
    }
  }

  static void with_masks(const Lanes& layout, const Word* masks, const Word* others, int count, std::int64_t weight,
                         std::int64_t* sums) {
    const int words = fixed_words != 0 ? fixed_words : words_for(layout.runs);
    for (; count > 0; --count, others += words * layout.lanes) {
      for (int lane = 0; lane < layout.lanes; ++lane) {
        std::int64_t u = 0;
        for (int w = 0, at = lane; w < words; ++w, at += layout.lanes) {
          u += popcount(signs ? masks[at] ^ others[at] : masks[at] & others[at]);
        }
        const std::int64_t product = signs ? 2 * u - layout.runs : u;
        sums[lane] += weight * product * product;
      }
    }
  }
};

#ifdef __x86_64__
#define OASOLVE_WIDE_SUMS [[gnu::target("avx512f,avx512dq,avx512vpopcntdq")]]

template <int fixed_words, bool signs>
struct WideSums {
  OASOLVE_WIDE_SUMS static __m512i spread(Word word) { return _mm512_set1_epi64(static_cast<std::int64_t>(word)); }
  OASOLVE_WIDE_SUMS static __m512i squared(__m512i numbers) { return _mm512_maskz_mul_epi32(0xff, numbers, numbers); }

  OASOLVE_WIDE_SUMS static void with_contrasts(const Lanes& layout, const Word* masks,
                                               std::span<const WeightedContrasts> blocks, std::int64_t factor,
                                               std::int64_t* sums) {
    const int words = fixed_words != 0 ? fixed_words : words_for(layout.runs);
    for (int lane = 0; lane < layout.lanes; lane += Lanes::multiple) {
      __m512i total = _mm512_loadu_si512(sums + lane);
      for (const auto& [data, weight] : blocks) {
        __m512i sum{};
        for (const Word* at = data.data(); at != data.data() + data.size(); at += contrast_words(words)) {
          __m512i u{};
          for (int w = 0; w < words; ++w) {
            const __m512i mask = _mm512_loadu_si512(masks + w * layout.lanes + lane);
            u += _mm512_popcnt_epi64(spread(at[w]) & (mask ^ spread(at[words + w])));
          }
          sum += squared((signs ? u + u : u) - spread(at[2 * words + (signs ? 0 : 1)]));
        }
        total += sum * spread(factor * weight);
      }
      _mm512_storeu_si512(sums + lane, total);
    }
  }

  OASOLVE_WIDE_SUMS static void with_masks(const Lanes& layout, const Word* masks, const Word* others, int count,
                                           std::int64_t weight, std::int64_t* sums) {
    const int words = fixed_words != 0 ? fixed_words : words_for(layout.runs);
    for (int lane = 0; lane < layout.lanes; lane += Lanes::multiple) {
      __m512i sum{};
      for (int other = 0; other < count; ++other) {
        __m512i u{};
        for (int w = 0; w < words; ++w) {
          const __m512i a = _mm512_loadu_si512(masks + w * layout.lanes + lane);
          const __m512i b = _mm512_loadu_si512(others + (other * words + w) * layout.lanes + lane);
          u += _mm512_popcnt_epi64(signs ? a ^ b : a & b);
        }
        sum += squared(signs ? u + u - spread(layout.runs) : u);
      }
      _mm512_storeu_si512(sums + lane, _mm512_loadu_si512(sums + lane) + sum * spread(weight));
    }
  }
};
#endif

/// Calls `use` with the specialisation for the layout.
template <template <int, bool> class Sums, typename Use>
void for_layout(const Lanes& layout, Use use) {
  const int words = words_for(layout.runs);
  if (words == 1) return layout.signs ? use(Sums<1, true>()) : use(Sums<1, false>());
  if (words == 2) return layout.signs ? use(Sums<2, true>()) : use(Sums<2, false>());
  if (words == 3) return layout.signs ? use(Sums<3, true>()) : use(Sums<3, false>());
  return layout.signs ? use(Sums<0, true>()) : use(Sums<0, false>());
}

template <template <int, bool> class Sums>
constexpr ContrastSums sums_of{[](const Lanes& layout, auto... rest) {
                                 for_layout<Sums>(layout, [&](auto sums) { sums.with_contrasts(layout, rest...); });
                               },
                               [](const Lanes& layout, auto... rest) {
                                 for_layout<Sums>(layout, [&](auto sums) { sums.with_masks(layout, rest...); });
                               }};

}  // namespace

const ContrastSums& contrast_sums([[maybe_unused]] const Kernels& instruction_set) {
#ifdef __x86_64__
  if (&instruction_set == &avx512_kernels && __builtin_cpu_supports("avx512dq")) return sums_of<WideSums>;
#endif
  return sums_of<PlainSums>;
}

}  // namespace oasolve
