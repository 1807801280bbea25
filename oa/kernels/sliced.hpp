#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "oa/kernels/kernels.hpp"

/// The filter on a sliced list. The slices of a cell's runs are added up as binary numbers, one in each bit position,
/// at under five logical operations for a run and a whole vector of columns. Each size of cell has straight code of
/// its own, and each variant inlines all that with its own vectors.
namespace oasolve::sliced {

inline constexpr std::size_t slice_words = slice_bits / word_bits;

/// Skips the words before the first whole cache line.
template <typename AnyWord>
AnyWord* first_slice(AnyWord* memory) {
  return memory + -reinterpret_cast<std::uintptr_t>(memory) % (slice_bits / 8) / sizeof(Word);
}

/// Marks the positions at which the number of ones among the bits is not `Target`. Adders turn them into the lowest
/// digit of that number and half as many carries, which must add up to the rest. A `Loose` lowest digit may be either.
template <int Target, bool Loose, typename Vector, int Count>
[[gnu::always_inline]] inline void mark_other_sums(const Vector (&bits)[Count], Vector& marks) {
  Vector digit = bits[0];
  if constexpr (Count > 1) {
    Vector carries[Count / 2];
#pragma GCC unroll 16
    for (int i = 1; i + 1 < Count; i += 2) {
      const Vector differ = bits[i] ^ bits[i + 1];
      carries[i / 2] = (bits[i] & bits[i + 1]) | (differ & digit);
      digit ^= differ;
    }
    if constexpr (Count % 2 == 0) {
      carries[Count / 2 - 1] = digit & bits[Count - 1];
      digit ^= bits[Count - 1];
    }
    mark_other_sums<Target / 2, false>(carries, marks);
  }
  if constexpr (!Loose) marks |= Target % 2 == 0 ? digit : ~digit;
}

/// Marks the columns of some blocks that do not split a cell of `Size` runs evenly.
template <typename Vector, int Size>
[[gnu::always_inline]] inline void mark_uneven(const Word* slices, int runs, Word cell, std::span<Word> uneven) {
  std::array<const Word*, Size> members;
#pragma GCC unroll 32
  for (int i = 0; i < Size; ++i, cell &= cell - 1) members[i] = slices + __builtin_ctzll(cell) * slice_words;
  // An odd cell has two good sums. They differ in the lowest digit alone, if need be after adding one.
  constexpr int added = Size % 4 == 3 ? 1 : 0;
  for (std::size_t word = 0; word < uneven.size(); word += sizeof(Vector) / sizeof(Word)) {
    const std::size_t at = word / slice_words * runs * slice_words + word % slice_words;
    Vector bits[Size + added];
    if constexpr (added == 1) bits[Size] = ~Vector{};
#pragma GCC unroll 32
    for (int i = 0; i < Size; ++i) std::memcpy(&bits[i], members[i] + at, sizeof(Vector));
    Vector marks;
    std::memcpy(&marks, &uneven[word], sizeof marks);
    mark_other_sums<Size / 2 + added, Size % 2 == 1>(bits, marks);
    std::memcpy(&uneven[word], &marks, sizeof marks);
  }
}

/// Picks the code for the cell's size. A cell of fewer than two runs is always split as evenly as can be.
template <typename Vector, int... Sizes>
[[gnu::always_inline]] inline void mark_uneven(const Word* slices, int runs, Word cell, std::span<Word> uneven,
                                               std::integer_sequence<int, Sizes...> /*all*/) {
  const int size = __builtin_popcountll(cell);
  ((size == Sizes + 2 ? mark_uneven<Vector, Sizes + 2>(slices, runs, cell, uneven) : void()), ...);
}

/// Copies those of 64 columns whose bits are set. A branch for each would be mispredicted, so it
/// copies four at a time, and the surplus lands on the places after them.
[[gnu::always_inline]] inline std::size_t copy_alive(const Word* columns, Word alive, Word* kept) {
  const std::size_t count = __builtin_popcountll(alive);
  do {
    for (int i = 0; i < 4; ++i, alive &= alive - 1) *kept++ = columns[__builtin_ctzll(alive | Word{1} << 63)];
  } while (alive != 0);
  return count;
}

/// `Vector` is a vector of words, in the compiler's own notation.
template <typename Vector>
[[gnu::always_inline]] inline std::size_t keep_even_splits(std::span<const Word> columns, const Word* slices, int runs,
                                                           Mask cells, Word* kept) {
  // So many blocks are done together, cell by cell, as stay in the first cache.
  constexpr std::size_t batch_words = 8 * slice_words;
  constexpr std::make_integer_sequence<int, 31> sizes;
  std::size_t count = 0;
  for (std::size_t batch = 0; !columns.empty(); ++batch) {
    const Word* blocks = first_slice(slices) + batch * batch_words * runs;
    alignas(slice_bits / 8) std::array<Word, batch_words> marks{};
    const std::size_t size = std::min(columns.size(), batch_words * word_bits);
    const std::span<Word> uneven = std::span(marks).first((size + word_bits - 1) / word_bits);
    for (const Word cell : cells) mark_uneven<Vector>(blocks, runs, cell, uneven, sizes);

    const std::size_t whole = size / word_bits;
    for (std::size_t word = 0; word < whole; ++word) {
      count += copy_alive(&columns[word * word_bits], ~uneven[word], kept + count);
    }
    if (whole < uneven.size()) {
      for_each_bit(~uneven[whole] & low_bits(size % word_bits),
                   [&](int bit) { kept[count++] = columns[whole * word_bits + bit]; });
    }
    columns = columns.subspan(size);
  }
  return count;
}

}  // namespace oasolve::sliced
