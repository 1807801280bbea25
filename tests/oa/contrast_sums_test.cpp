#include "oa/kernels/contrast_sums.hpp"

#include <doctest/doctest.h>

#include "oa/kernels/kernels.hpp"
#include "oa/random.hpp"

using namespace oasolve;

TEST_CASE("the sums of squared inner products are those of the definition, in every instruction set") {
  RandomGenerator random(1, 0);
  for (const int runs : {12, 64, 100, 144, 300}) {
    for (const bool signs : {false, true}) {
      const Lanes layout{runs, 16, signs};
      const int words = words_for(runs);
      const int set = words * layout.lanes;
      std::vector<Word> masks(3 * set);
      for (int at = 0; at < 3 * set; ++at) masks[at] = random.word() & all_runs(runs, at % set / layout.lanes);
      std::vector<Word> contrast(contrast_words(words));
      for (int word = 0; word < words; ++word) {
        contrast[word] = random.word() & all_runs(runs, word);
        contrast[words + word] = random.word() & contrast[word];
      }
      count_contrast(contrast.data(), words);

      std::vector<std::int64_t> expected(layout.lanes);
      for (int lane = 0; lane < layout.lanes; ++lane) {
        const auto value = [&](int which, int run) {
          const int bit = static_cast<int>(masks[which * set + run / word_bits * layout.lanes + lane] >> run % 64 & 1);
          return signs ? 1 - 2 * bit : bit;
        };
        std::int64_t with_contrast = 0;
        std::int64_t with_second = 0;
        std::int64_t with_third = 0;
        for (int run = 0; run < runs; ++run) {
          with_contrast += value(0, run) * (has_bit(&contrast[words], run)  ? -1
                                            : has_bit(contrast.data(), run) ? 1
                                                                            : 0);
          with_second += value(0, run) * value(1, run);
          with_third += value(0, run) * value(2, run);
        }
        expected[lane] = -6 * with_contrast * with_contrast + 5 * (with_second * with_second + with_third * with_third);
      }
      for (const Kernels* variant : available_kernels()) {
        std::vector<std::int64_t> sums(layout.lanes);
        const WeightedContrasts block{contrast, -2};
        contrast_sums(*variant).with_contrasts(layout, masks.data(), {&block, 1}, 3, sums.data());
        contrast_sums(*variant).with_masks(layout, masks.data(), &masks[set], 2, 5, sums.data());
        CHECK(sums == expected);
      }
    }
  }
}
