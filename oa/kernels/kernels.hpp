#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "oasolve/bits.hpp"

namespace oasolve {

/// A list on its side: for each block of this many columns, and then each run, one bit for each column.
inline constexpr std::size_t slice_bits = 512;
inline constexpr std::size_t max_sliced_cells = 10;

/// Two columns pass if the xor of them and the mask has from `fewest` to `fewest + spread` ones.
struct JLimit {
  Word mask;
  Word fewest;
  Word spread;

  /// |J| of the product is at most `most`, which is even, as the runs are.
  static JLimit of(Word mask, int runs, int most) {
    return {mask, static_cast<Word>(runs - most) / 2, static_cast<Word>(most)};
  }
};

/// A column's place in a list, and how many of the columns after it are its partners.
struct Partners {
  std::size_t place;
  std::size_t count;
};

/// The words that first_with_partners() may write past the partners.
inline constexpr std::size_t partner_slack = 8;

/// The hot loops, for two-level columns of one word, in one instruction set. All variants give the same results.
struct Kernels {
  const char* name;

  /// Copies, in order, the columns that split every cell as evenly as can be, and returns their number.
  /// `kept` has room for all columns, and may be the same memory.
  std::size_t (*keep_even_splits)(std::span<const Word> columns, std::span<const Word> cells, Word* kept);

  /// The same for columns that have also been sliced, and up to `max_sliced_cells` cells of at most 32 runs.
  std::size_t (*keep_even_splits_sliced)(std::span<const Word> columns, const Word* slices, int runs,
                                         std::span<const Word> cells, Word* kept);

  /// Writes, for each column, the sum over the masks of J², where J = runs - 2·popcount(column xor mask) is even.
  void (*sum_squared_j)(std::span<const Word> columns, std::span<const Word> masks, int runs, std::int64_t* sums);

  /// The first column, among the `firsts` at the front, that passes all limits with at least `least` later ones. These
  /// are copied to `partners`. If there is none, its place is the number of columns. `least` is not 0, and there is a
  /// limit.
  Partners (*first_with_partners)(std::span<const Word> columns, std::size_t firsts, std::span<const JLimit> limits,
                                  std::size_t least, Word* partners);
};

extern const Kernels plain_kernels;
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;

/// Kernels::sum_squared_j for masks of any number of words.
void sum_squared_j_of(std::span<const Word> columns, std::span<const Word> masks, int runs, std::int64_t* sums);

/// The slices of the columns. They begin at the first whole cache line, and the last block is filled up with zeros.
std::vector<Word> slice(std::span<const Word> columns, int runs);

/// Those that this processor can run, from the plain one to the fastest.
std::vector<const Kernels*> available_kernels();

/// The fastest, unless the environment variable OASOLVE_KERNELS names another that is available.
const Kernels& kernels();

}  // namespace oasolve
