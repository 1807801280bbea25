#pragma once

#include <bit>
#include <cstdint>
#include <span>

namespace oasolve {

/// A set of runs is a mask of words: run r is bit r % 64 of word r / 64. Bits past the last run are zero.
using Word = std::uint64_t;
using Mask = std::span<const Word>;

inline constexpr int word_bits = 64;

constexpr int words_for(int bits) { return (bits + word_bits - 1) / word_bits; }

/// The word with its lowest `count` bits set, for any count.
constexpr Word low_bits(int count) { return count >= word_bits ? ~Word{0} : count <= 0 ? 0 : (Word{1} << count) - 1; }

/// Word number `word` of the mask of all runs.
constexpr Word all_runs(int runs, int word) { return low_bits(runs - word * word_bits); }

inline int popcount(Word word) {
#if defined(__x86_64__) && !defined(__POPCNT__)
  // The first x86-64 processors lack the instruction, so the compiler would call a slow routine on all of them.
  if (__builtin_expect(__builtin_cpu_supports("popcnt"), 1)) {
    __asm__ volatile("popcntq %0, %0" : "+r"(word) : : "cc");
    return static_cast<int>(word);
  }
#endif
  return std::popcount(word);
}

inline int popcount(Mask mask) {
  int count = 0;
  for (const Word word : mask) count += popcount(word);
  return count;
}

inline bool has_bit(const Word* mask, int bit) { return ((mask[bit >> 6] >> (bit & 63)) & 1) != 0; }
inline void set_bit(Word* mask, int bit) { mask[bit >> 6] |= Word{1} << (bit & 63); }

/// Calls `visit` with the number of each set bit, in rising order.
template <typename Visit>
void for_each_bit(Word word, Visit&& visit) {
  for (; word != 0; word &= word - 1) visit(std::countr_zero(word));
}

template <typename Visit>
void for_each_bit(Mask mask, Visit&& visit) {
  int base = 0;
  for (const Word word : mask) {
    for_each_bit(word, [&](int bit) { visit(base + bit); });
    base += word_bits;
  }
}

/// Scrambles a word, one to one (the finaliser of SplitMix64). Sums of scrambled words make hashes of multisets.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// A hash of a sequence of words, the same on every machine.
inline std::uint64_t hash_words(Mask words) {
  std::uint64_t hash = 0;
  for (const Word word : words) hash = scramble(hash ^ word);
  return hash;
}

}  // namespace oasolve
