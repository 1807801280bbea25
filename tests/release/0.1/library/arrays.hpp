#pragma once

#include <oasolve/array.hpp>
#include <oasolve/bits.hpp>
#include <oasolve/error.hpp>
#include <oasolve/family.hpp>
#include <oasolve/statistics.hpp>

#include "expect.hpp"

namespace guard {

static_assert(std::is_same_v<Word, std::uint64_t> && std::is_same_v<Level, std::uint8_t>);
static_assert(std::is_same_v<Mask, std::span<const Word>>);
static_assert(std::is_same_v<Column, std::span<const Word>>);
static_assert(word_bits == 64 && most_levels >= 256 && most_solver_runs >= 512 && most_solver_columns >= 1000);
static_assert(words_for(65) == 2 && low_bits(3) == 7 && low_bits(-1) == 0 && all_runs(66, 1) == 3);
static_assert(scramble(0) == 0xe220a8397b1dcdaf);

inline void use_bits() {
  Words mask{0b101, 0};
  set_bit(mask.data(), 65);
  EXPECT(has_bit(mask.data(), 65) && !has_bit(mask.data(), 1));
  EXPECT(popcount(mask[0]) == 2 && popcount(Mask(mask)) == 3);
  Ints bits;
  for_each_bit(mask[0], [&](int bit) { bits.push_back(bit); });
  for_each_bit(Mask(mask), [&](int bit) { bits.push_back(bit); });
  EXPECT(bits == Ints{0, 2, 0, 2, 65});
  EXPECT(hash_words(mask) == scramble(scramble(5) ^ 2));
}

inline void use_array() {
  const std::vector<Level> entries{0, 2, 1, 2};
  Words packed(2);
  pack(entries, packed);
  EXPECT(packed == Words{0b0100, 0b1010});
  std::vector<Level> unpacked(4);
  unpack(packed, unpacked);
  EXPECT(unpacked == entries);

  const Array half = half_fraction();
  EXPECT(Array().runs() == 0 && Array(4).runs() == 4 && Array(4).columns() == 0);
  EXPECT(half.runs() == 4 && half.columns() == 3 && half.words() == 1 && half.two_level());
  EXPECT(half.levels(2) == 2 && half.levels() == Ints{2, 2, 2});
  EXPECT(half.column(1)[0] == 0b1010 && words_of(half.packed()) == Words{0b1100, 0b1010, 0b0110});
  EXPECT(half.level_word(0, 0, 0) == 0b0011 && half.at(2, 0) == 1);
  EXPECT(half.entries(2) == std::vector<Level>{0, 1, 1, 0});
  EXPECT(half.project(Ints{2, 0}).rows() == Rows{{0, 0}, {1, 0}, {1, 1}, {0, 1}});
  EXPECT(half.without(2) == Array::full_factorial(4, Ints{2, 2}));
  const Array shuffled = half.select_runs(Ints{3, 0, 1, 2});
  EXPECT(shuffled.sorted_order() == Ints{1, 2, 3, 0});
  EXPECT(shuffled != half && std::is_eq(half <=> half_fraction()) && (shuffled < half) != (half < shuffled));

  Array grown = half;
  grown.append(3, packed);
  grown.append_entries(3, entries);
  EXPECT(!grown.two_level() && grown.entries(3) == entries && grown.entries(4) == entries);
  grown.remove_last();
  grown.remove_last();
  EXPECT(grown == half);
  EXPECT(throws<InputError>([] { Array::from_rows({{0, 1}, {0}}); }));
}

inline void use_statistics() {
  const Array half = half_fraction();
  const ScaledGwp pattern = scaled_gwp(half);
  EXPECT(pattern == ScaledGwp{0, 0, 16} && pattern < ScaledGwp{0, 1, 0});
  const BigInt& last = pattern.back();
  EXPECT(last.get_str() == "16" && last.get_si() == 16);
  EXPECT(pairs_at_distance(half) == std::vector<std::int64_t>{4, 0, 12, 0});
  EXPECT(strength(half) == 2 && strength(pattern) == 2);
  EXPECT(j_characteristic(half, Ints{0, 1, 2}) == 4);
}

inline void use_family() {
  const Family family = Family::make(12, 2, {2}, 5);
  EXPECT(family.runs == 12 && family.strength == 2 && family.levels == Ints(5, 2) && !family.open_ended);
  EXPECT(family.columns() == 5 && !family.mixed() && family.two_level() && family.index() == 3);
  EXPECT(family.root() == Array::full_factorial(12, Ints{2, 2}));
  EXPECT(family == Family{12, 2, Ints(5, 2), false});
  EXPECT(family == Family{.runs = 12, .strength = 2, .levels = Ints(5, 2), .open_ended = false});
  EXPECT(Family::make(12, 2, {2}).open_ended);

  const Family mixed = Family::make(12, 2, {3, 2, 2});
  const std::optional<Array> arranged = mixed.arrange(Array::full_factorial(12, Ints{2, 3}));
  EXPECT(mixed.mixed() && arranged && arranged->levels() == Ints{3, 2});
  EXPECT(!mixed.arrange(Array::full_factorial(12, Ints{4, 3})));

  EXPECT(parse_levels("3,2^2") == mixed.levels && levels_text(mixed.levels) == "3,2^2");
  require_divisible(12, 2, mixed.levels);
  EXPECT(throws<InputError>([&] { require_divisible(8, 2, mixed.levels); }));
  EXPECT(throws<InputError>([] { Family::make(30, 2, {2}); }));
  EXPECT(throws<InputError>([] { parse_levels("many"); }));
}

inline void use_errors() {
  std::string message;
  try {
    refuse("{} is not {}", 30, "even enough");
  } catch (const InputError& error) {
    message = error.what();
  }
  EXPECT(message == "30 is not even enough");
  EXPECT(throws<std::runtime_error>([] { throw InputError("input"); }));
  EXPECT(throws<std::runtime_error>([] { throw ResourceError(std::string("disk")); }));
  EXPECT(throws<std::runtime_error>([] { throw CheckError("check"); }));
}

}  // namespace guard
