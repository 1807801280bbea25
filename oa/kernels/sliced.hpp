#pragma once

#include <array>
#include <cstring>

#include "oa/kernels/kernels.hpp"

/// The filter on a sliced list. The slices of a cell's runs are added up as binary numbers, one in each bit position,
/// at five logical operations for a run and a whole vector of columns. Each variant inlines it with its own vectors.
namespace oasolve::sliced {

/// Skips the words before the first whole cache line.
template <typename AnyWord>
AnyWord* first_slice(AnyWord* memory) {
  return memory + -reinterpret_cast<std::uintptr_t>(memory) % (slice_bits / 8) / sizeof(Word);
}

/// Adds a and b to the digit, and leaves the carry in a.
template <typename Vector>
[[gnu::always_inline]] inline void add_pair(Vector& digit, Vector& a, const Vector& b) {
  const Vector differ = a ^ b;
  a = (a & b) | (differ & digit);
  digit ^= differ;
}

/// Adds a to the digit, and leaves the carry in a.
template <typename Vector>
[[gnu::always_inline]] inline void add_one(Vector& digit, Vector& a) {
  digit ^= a;
  a &= ~digit;
}

/// A slice of zeros and a slice of ones.
alignas(slice_bits / 8) inline constexpr auto constants = [] {
  std::array<std::array<Word, slice_bits / word_bits>, 2> slices{};
  slices[1].fill(~Word{0});
  return slices;
}();

/// A cell, laid out for adding. Its count starts at minus the least that will do, and must end at 0, or 1 if it is odd.
struct Cell {
  int size;
  std::array<const Word*, 5> start;
  std::array<std::uint16_t, 32> offsets;

  void take(Word runs) {
    for (size = 0; runs != 0; runs &= runs - 1) offsets[size++] = __builtin_ctzll(runs) * (slice_bits / word_bits);
    for (std::size_t i = 0; i < start.size(); ++i) start[i] = constants[static_cast<Word>(-(size / 2)) >> i & 1].data();
  }
};

/// Marks the columns that do not split the cell evenly. Counting modulo 2^Digits does for fewer than 2·2^Digits - 2
/// runs.
template <int Digits, typename Vector>
[[gnu::always_inline]] inline void mark_uneven(const Word* slices, const Cell& cell, Vector& uneven) {
  Vector digits[Digits];
  for (int i = 0; i < Digits; ++i) std::memcpy(&digits[i], cell.start[i], sizeof(Vector));
  Vector a;
  Vector b;
  Vector c;
  const std::uint16_t* offset = cell.offsets.data();
  for (int fours = cell.size / 4; fours > 0; --fours, offset += 4) {
    std::memcpy(&a, slices + offset[0], sizeof a);
    std::memcpy(&b, slices + offset[1], sizeof b);
    add_pair(digits[0], a, b);
    std::memcpy(&b, slices + offset[2], sizeof b);
    std::memcpy(&c, slices + offset[3], sizeof c);
    add_pair(digits[0], b, c);
    add_pair(digits[1], a, b);
    for (int i = 2; i < Digits; ++i) add_one(digits[i], a);
  }
  for (int rest = cell.size % 4; rest > 0; --rest) {
    std::memcpy(&a, slices + *offset++, sizeof a);
    for (int i = 0; i < Digits; ++i) add_one(digits[i], a);
  }
  for (int i = 1; i < Digits; ++i) uneven |= digits[i];
  if (cell.size % 2 == 0) uneven |= digits[0];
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
                                                           Mask masks, Word* kept) {
  constexpr std::size_t words = sizeof(Vector) / sizeof(Word);
  std::array<Cell, most_sliced_cells> cells;
  for (std::size_t i = 0; i < masks.size(); ++i) cells[i].take(masks[i]);
  slices = first_slice(slices);
  std::size_t count = 0;
  for (std::size_t first = 0; first < columns.size(); first += words * word_bits) {
    const Word* block = slices + (first / slice_bits * runs * slice_bits + first % slice_bits) / word_bits;
    Vector uneven{};
    for (const Cell& cell : std::span(cells).first(masks.size())) {
      cell.size < 14 ? mark_uneven<3>(block, cell, uneven) : mark_uneven<5>(block, cell, uneven);
    }
    for (std::size_t word = 0, start = first; word < words && start < columns.size(); ++word, start += word_bits) {
      Word alive = ~uneven[word];
      if (columns.size() - start >= word_bits) {
        count += copy_alive(&columns[start], alive, kept + count);
        continue;
      }
      alive &= low_bits(static_cast<int>(columns.size() - start));
      for (; alive != 0; alive &= alive - 1) kept[count++] = columns[start + __builtin_ctzll(alive)];
    }
  }
  return count;
}

}  // namespace oasolve::sliced
