#pragma once

#include <cstdint>
#include <span>

#include "oasolve/bits.hpp"

namespace oasolve {

struct Kernels;

/// A contrast is a function of the runs that is 0 outside a support, -1 on the negative part of it, and +1 on the rest.
/// It is held as those two masks and then their two sizes.
constexpr int contrast_words(int words) { return 2 * words + 2; }

/// Fills in the sizes behind the masks.
inline void count_contrast(Word* contrast, int words) {
  contrast[2 * words] = popcount(Mask(contrast, words));
  contrast[2 * words + 1] = popcount(Mask(contrast + words, words));
}

/// The contrast that is -1 on the mask and +1 elsewhere, or without `signs` 1 on the mask and 0 elsewhere. The words of
/// the mask lie `step` apart.
inline void write_contrast(Word* contrast, int runs, bool signs, const Word* mask, int step) {
  const int words = words_for(runs);
  for (int word = 0; word < words; ++word) {
    contrast[word] = signs ? all_runs(runs, word) : mask[word * step];
    contrast[words + word] = signs ? mask[word * step] : 0;
  }
  count_contrast(contrast, words);
}

struct WeightedContrasts {
  Mask contrasts;  ///< Any number of them in a row.
  std::int64_t weight;
};

/// The layout of masks that lie side by side: word w of lane p is at w·lanes + p.
struct Lanes {
  static constexpr int multiple = 8;

  int runs;
  int lanes;   ///< A multiple of `multiple`.
  bool signs;  ///< A mask stands for -1 on its runs and +1 on the others; otherwise for 1 on its runs and 0 elsewhere.
};

/// Squared inner products of many masks at once, in one instruction set. All variants give the same results.
struct ContrastSums {
  /// Adds to the sum of each lane `factor` times the weighted squares of its inner products with the contrasts.
  void (*with_contrasts)(const Lanes& layout, const Word* masks, std::span<const WeightedContrasts> blocks,
                         std::int64_t factor, std::int64_t* sums);

  /// The same with the masks of the same lane in `count` other sets, which lie in a row.
  void (*with_masks)(const Lanes& layout, const Word* masks, const Word* others, int count, std::int64_t weight,
                     std::int64_t* sums);
};

/// The variant that goes with these kernels.
const ContrastSums& contrast_sums(const Kernels& instruction_set);

}  // namespace oasolve
