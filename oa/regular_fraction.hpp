#pragma once

#include <optional>
#include <span>
#include <string>

#include "oasolve/array.hpp"
#include "oasolve/types/regular_fraction.hpp"

/// A column of a regular two-level fraction of 2^m runs is a point of GF(2)^m, held in the bits of a number. A word is
/// a set of columns whose sum is 0. A fraction that is made here has no `words`.
namespace oasolve {

inline constexpr int min_fraction_runs = 4;
inline constexpr int max_fraction_runs = 4096;

/// Whether it is a power of 2 within those limits.
bool is_fraction_size(int runs);

/// The basic columns 1, 2, 4, ..., and then the generators.
std::vector<int> points_of(const RegularFraction& fraction);

/// The fraction of at least m distinct points that are not 0, in a basis chosen among them. If they do not span the
/// space, new basic columns take the place of the last ones, which adds no word.
RegularFraction fraction_of(int runs, std::span<const int> points);

/// All runs/2 points outside a hyperplane, and the given ones within it. Fractions of minimum aberration with
/// more columns than half the runs have this form, so they need no search of their own.
RegularFraction around_half(int runs, std::span<const int> points_in_half);

/// What the independent checker finds wrong with the fraction's `words`, as a clause.
std::optional<std::string> fault_in_words(const RegularFraction& fraction);

/// The longest words that a fraction lists: three past the highest resolution that Rao's bound allows.
int max_word_length(int runs, int columns);

/// The runs are in standard order, with the first column changing most slowly.
Array array_of(const RegularFraction& fraction);

}  // namespace oasolve
