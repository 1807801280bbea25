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

/// A parent with at most 64 runs, whose children's shares are wanted.
struct ShareTask {
  static constexpr int max_columns = 32;
  static constexpr int max_new_levels = 8;
  static constexpr int max_product_size = 5;

  int runs;
  int columns;
  int set_size;  ///< Of the parent's sets that a new column joins; from 1 to `columns`.
  int new_levels;
  /// Without `starts`, one for each column of a two-level parent, and a set adds J². With them, one for each level of
  /// each column, and a set adds by its cells: the parent and its children then have the strength `set_size`.
  const Word* masks;
  const int* starts = nullptr;
  std::uint32_t rivals;  ///< Some columns of the parent that have the new levels,
  Mask rival_columns;    ///< and the same ones packed.
  bool compares;

  [[nodiscard]] Mask of_column(int column) const { return {masks + starts[column], masks + starts[column + 1]}; }
};

/// Each list has a place for each rival, then one for each new column, and then the slack.
struct ShareResults {
  static constexpr std::size_t slack = 16;

  std::int32_t* shares;  ///< Of a rival in the parent, or of a new column in its child.
  std::int32_t* ahead;   ///< If the task compares: the mask of the rivals with a larger share in that child,
  std::int32_t* behind;  ///< and of those with a smaller one.
};

/// The distances between the runs of an array, as places in a table. The place of a pair is the number of single
/// masks that hold one of its runs only, plus `step` for every two such among the other masks.
struct DistanceTask {
  static constexpr int max_runs = 256;

  int runs;
  Mask masks;   ///< At most 64.
  Word paired;  ///< Which of them are not single: all levels of a column, of which a pair differs in none or two.
  int step;
  Mask table;
};

/// The hot loops, mostly for two-level columns of one word, in one instruction set. All variants give the same results.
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

  /// `columns` are packed.
  void (*compare_shares)(const ShareTask& task, Mask columns, const ShareResults& results);

  /// keep_even_splits() for three levels, where each cell can be divided by three.
  std::size_t (*keep_even_thirds)(Mask columns, Mask cells, Word* kept);

  /// Writes for each run the sum, over all other runs, of the table's entry for the two.
  void (*sum_by_distance)(const DistanceTask& task, Word* sums);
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
