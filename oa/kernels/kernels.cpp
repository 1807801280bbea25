#include "oa/kernels/kernels.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string_view>

#include "oa/kernels/sliced.hpp"

namespace oasolve {

void sum_squared_j_of(std::span<const Word> columns, Mask masks, int runs, std::int64_t* sums) {
  const std::size_t words = words_for(runs);
  if (words == 1) return kernels().sum_squared_j(columns, masks, runs, sums);
  for (std::size_t column = 0; column < columns.size(); column += words) {
    std::int64_t sum = 0;
    for (std::size_t mask = 0; mask < masks.size(); mask += words) {
      std::int64_t j = runs;
      for (std::size_t word = 0; word < words; ++word) j -= 2 * popcount(columns[column + word] ^ masks[mask + word]);
      sum += j * j;
    }
    *sums++ = sum;
  }
}

std::vector<Word> slice(std::span<const Word> columns, int runs) {
  constexpr std::size_t words = slice_bits / word_bits;
  std::vector<Word> slices((columns.size() + slice_bits - 1) / slice_bits * runs * words + words);
  Word* const aligned = sliced::first_slice(slices.data());
  for (std::size_t first = 0; first < columns.size(); first += word_bits) {
    std::array<Word, word_bits> square{};
    std::copy_n(&columns[first], std::min<std::size_t>(word_bits, columns.size() - first), square.begin());
    // Transposes it by swapping ever smaller blocks across the diagonal.
    Word low = low_bits(word_bits / 2);
    for (int half = word_bits / 2; half > 0; half /= 2, low ^= low << half) {
      for (int start = 0; start < std::min(word_bits, runs); start += 2 * half) {
        for (int i = start; i < start + half; ++i) {
          const Word moved = ((square[i] >> half) ^ square[i + half]) & low;
          square[i] ^= moved << half;
          square[i + half] ^= moved;
        }
      }
    }
    Word* block = &aligned[first / slice_bits * runs * words + first % slice_bits / word_bits];
    for (int run = 0; run < runs; ++run) block[run * words] = square[run];
  }
  return slices;
}

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> available{&plain_kernels};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi")) available.push_back(&avx2_kernels);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vpopcntdq")) {
    available.push_back(&avx512_kernels);
  }
#endif
  return available;
}

const Kernels& kernels() {
  static const Kernels& chosen = []() -> const Kernels& {
    const std::vector<const Kernels*> available = available_kernels();
    const char* wish = std::getenv("OASOLVE_KERNELS");
    for (const Kernels* variant : available) {
      if (wish != nullptr && std::string_view(wish) == variant->name) return *variant;
    }
    return *available.back();
  }();
  return chosen;
}

}  // namespace oasolve
